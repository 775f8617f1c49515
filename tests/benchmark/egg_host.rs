//! Times a host's run of the laws of arithmetic with the rewrite and without it, and a run on a hard
//! root under a time limit.

#[path = "../support/host.rs"]
mod host;

use std::time::{Duration, Instant};

use denest::Simplifier;
use denest::egg::{Rewrite, Runner};

use host::{Math, PRODUCT, laws};

const PASSES: usize = 9;

fn seconds(input: &str, rules: &[Rewrite<Math, ()>], limit: Duration) -> f64 {
    let input = input.parse().expect("the input is in the language");
    let start = Instant::now();
    Runner::default().with_expr(&input).with_time_limit(limit).with_iter_limit(1000).run(rules);
    start.elapsed().as_secs_f64()
}

fn median(mut time: impl FnMut() -> f64) -> f64 {
    let mut times: Vec<f64> = (0..PASSES).map(|_| time()).collect();
    times.sort_by(f64::total_cmp);
    times[PASSES / 2]
}

fn main() {
    let simplifier = Simplifier::new();
    let with_rewrite = || [laws(), vec![simplifier.rewrite()]].concat();
    let alone = median(|| seconds(PRODUCT, &laws(), Duration::MAX));
    let both = median(|| seconds(PRODUCT, &with_rewrite(), Duration::MAX));
    println!("the host alone {alone:.3} s, with denest {both:.3} s: {:.1} times", both / alone);

    let tower = (2..12).fold("1".to_string(), |inside, n| format!("(sqrt (+ {n} {inside}))"));
    let hard = format!("(sqrt (+ {tower} (sqrt (+ 7 {tower}))))");
    for limit in [50, 200, 1000].map(Duration::from_millis) {
        let time = seconds(&hard, &[simplifier.rewrite()], limit);
        println!("a hard root under a limit of {limit:?}: {time:.3} s");
    }
}
