//! The built-ins behind the rules for constants that are not written as radicals. Some can find the
//! input at fault.

use denest_algebra::{Numbering, Signs, Stop, Value, ValueKind};

use crate::error::{Error, Fallible};
use crate::form::describe;
use crate::run::Run;

/// Fails if a value is proved not to be real.
pub fn require_real(run: &Run, x: &Value) -> Fallible<Signs> {
    let signs = run.decider.signs(x)?;
    if signs == Signs::NONREAL {
        return Err(Error::domain(format!(
            "{} is not real, so it cannot be compared",
            describe(run, x)
        ))
        .into());
    }
    Ok(signs)
}

pub fn larger(run: &Run, x: &[Value]) -> Fallible<Option<Value>> {
    if !require_real(run, &x[0])?.or(require_real(run, &x[1])?).within(Signs::REAL) {
        return Ok(None);
    }
    let gap = run.decider.signs(&x[0].minus(&x[1]))?;
    Ok([Signs::NONNEGATIVE, Signs::NONPOSITIVE]
        .iter()
        .position(|&signs| gap.within(signs))
        .map(|place| x[place].clone()))
}

pub fn quotient(run: &Run, x: &[Value]) -> Fallible<Option<Value>> {
    match run.ring.div(&x[0], &x[1]) {
        Err(Stop::DivisionByZero) => Err(Error::DivisionByZero { span: None }.into()),
        quotient => Ok(Some(quotient?)),
    }
}

/// SymPy counts from 0, and from the end for a negative index. The others count from 1.
pub fn polynomial_root(run: &Run, x: &[Value], numbering: Numbering) -> Fallible<Option<Value>> {
    let Some(coefficients) =
        run.decider.polynomial_in_symbol(&x[0])?.filter(|_| x[1].is_rational())
    else {
        return Ok(None);
    };
    let degree = coefficients.len() as i64 - 1;
    let first = i64::from(numbering != Numbering::Sympy);
    let place = x[1]
        .as_word()
        .map(|index| if index < 0 && first == 0 { index + degree } else { index - first });
    let Some(place) = place.filter(|place| (0..degree).contains(place)) else {
        let polynomial = describe(run, &x[0]);
        let index = describe(run, &x[1]);
        let last = degree - 1 + first;
        return Err(Error::domain(format!(
            "{polynomial} has no root number {index}: its roots count from {first} to {last}"
        ))
        .into());
    };
    Ok(run.decider.numbered_roots(&coefficients, numbering, place as usize + 1)?.pop())
}

/// Cosines that show a value to be real are not given up for complex radicals.
pub fn in_radicals(run: &Run, x: &[Value]) -> Fallible<Option<Value>> {
    let solver = run.algebra.solver();
    let Some(Ok(form)) = solver.in_radicals(&x[0])? else { return Ok(None) };
    let hides_realness = run.settings.trig
        && solver.has_complex_parts(&form)?
        && run.decider.signs(&x[0])?.within(Signs::REAL);
    Ok((!hides_realness).then_some(form))
}

pub fn algebraic(x: &Value) -> Option<&Value> {
    (x.kind() == ValueKind::Algebraic).then_some(x)
}
