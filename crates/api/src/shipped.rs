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

pub fn files() -> Vec<&'static RuleFile> {
    USUAL.iter().collect()
}
