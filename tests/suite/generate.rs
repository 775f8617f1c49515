//! Seeded random inputs.

use fastrand::Rng;

pub fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.u32(..items.len() as u32) as usize]
}

pub fn coefficient(random: &mut Rng) -> i32 {
    random.i32(1..=5) * pick(random, &[1, -1])
}

/// A sum of products of up to three real surds, of indices 2 to 7.
pub fn flat(random: &mut Rng) -> String {
    let mut primes = [2, 3, 5, 7, 11, 13];
    random.shuffle(&mut primes);
    let generators: Vec<String> = primes[..random.u32(1..=3) as usize]
        .iter()
        .map(|p| format!("root({p}, {})", random.u32(2..=7)))
        .collect();
    let mut terms = vec![coefficient(random).to_string()];
    terms.extend(generators.iter().map(|g| format!("{}*{g}", coefficient(random))));
    if random.bool() {
        terms.push(format!(
            "{}*{}*{}",
            coefficient(random),
            generators[0],
            generators[generators.len() - 1]
        ));
    }
    terms.join(" + ")
}

/// Any expression of up to the given height. Powers under roots make much of it denest.
pub fn any(random: &mut Rng, height: u32, leaves: &[&str]) -> String {
    if height == 0 {
        return pick(random, leaves).into();
    }
    let (a, b) = (any(random, height - 1, leaves), {
        let lower = random.u32(..height);
        any(random, lower, leaves)
    });
    let n = pick(random, &[2, 2, 2, 3, 3, 4, 5, 6]);
    match random.u8(..12) {
        0..=2 => format!("({a} + {b})"),
        3 => format!("({a} - {b})"),
        4 => format!("{a}*{b}"),
        5 => format!("{a}/({b})"),
        6 => format!("sqrt({a} + {b})"),
        7 => format!("root({a}, {n})"),
        8 => format!("({a})^({}/{n})", coefficient(random)),
        9 => format!("root(({a} - {b})^{n}, {n})"),
        10 => format!("({}*({a} + {b})^{n})^(1/{n})", coefficient(random)),
        _ => format!("abs({a} - {b})"),
    }
}

pub const REALS: [&str; 9] =
    ["1", "2", "3", "(-1)", "(1/2)", "sqrt(2)", "sqrt(3)", "sqrt(5)", "cbrt(2)"];
pub const COMPLEXES: [&str; 8] =
    ["1", "2", "(-3)", "I", "sqrt(2)", "sqrt(-3)", "sqrt(3)", "(-2*I)"];
pub const SYMBOLS: [&str; 8] = ["1", "2", "x", "y", "sqrt(x)", "sqrt(2)", "sqrt(y + 1)", "(-x)"];
