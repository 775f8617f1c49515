//! The rule files that are compiled into the library.

use std::sync::LazyLock;

use denest_engine::RuleFile;

macro_rules! shipped {
    ($stem:literal) => {
        RuleFile::parse(
            concat!("rules/", $stem, ".rules"),
            include_str!(concat!("../../../rules/", $stem, ".rules")),
        )
    };
}

/// Rules of the same cost are tried in this order.
static USUAL: LazyLock<[RuleFile; 7]> = LazyLock::new(|| {
    [
        shipped!("gkioulekas"),
        shipped!("cubic-note"),
        shipped!("housekeeping"),
        shipped!("jeffrey-rich"),
        shipped!("honsbeek"),
        shipped!("symbolic"),
        shipped!("general"),
    ]
});

static UNITY: LazyLock<RuleFile> = LazyLock::new(|| shipped!("roots-of-unity"));

pub fn files(roots_of_unity: bool) -> Vec<&'static RuleFile> {
    USUAL.iter().chain(roots_of_unity.then(|| &*UNITY)).collect()
}
