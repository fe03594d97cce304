//! From the shares that findings claim to a mark, and to what each finding costs.

use nerode_solver::{Marking, Rounding, Settings, Verdict};

use crate::Finding;

/// Absorbs the error of binary fractions, so that 3 × ⅓ is one and 0.75 rounds down to itself.
const TOLERANCE: f64 = 1e-9;

/// As many slips as the reference has states or lines lose everything; past four, it takes one more
/// slip for every two. It depends on the exercise alone, so padding an answer gains nothing.
pub(crate) fn slip_share(marking: &Marking, size: usize) -> f64 {
    const MOST_SLIPS: usize = 12;
    marking.slip.unwrap_or(1.0 / size.min(size / 2 + 2).clamp(2, MOST_SLIPS) as f64)
}

/// Returns the score, and makes the findings' costs add up to what is lost.
pub(crate) fn settle(findings: &mut [Finding], verdict: Verdict, settings: &Settings) -> f64 {
    if verdict == Verdict::Correct {
        return settings.points;
    }
    let is_partial = verdict == Verdict::Incorrect && settings.partial_credit;
    // An error that loses everything, or the first one, carries the whole loss alone.
    let fatal = findings.iter().position(|finding| finding.share >= 1.0);
    let is_priced = findings.iter().any(|finding| finding.share > 0.0);
    let claimed: f64 = findings.iter().map(|finding| finding.share).sum();
    if let Some(sole) =
        fatal.or(findings.iter().position(Finding::is_error).filter(|_| !is_partial || !is_priced))
    {
        findings
            .iter_mut()
            .enumerate()
            .for_each(|(at, finding)| finding.share = f64::from(at == sole));
    }
    let score = if is_partial && (is_priced || settings.marking.slip == Some(0.0)) {
        round(1.0 - claimed, settings)
    } else {
        0.0
    };

    let (mut lost, mut unsettled) =
        (settings.points - score, findings.iter().map(|finding| finding.share).sum::<f64>());
    for finding in findings.iter_mut().filter(|finding| finding.share > 0.0) {
        let is_last = unsettled - finding.share < TOLERANCE;
        finding.cost = if is_last {
            tidy(lost)
        } else {
            tidy((lost * finding.share / unsettled * 100.0).floor() / 100.0)
        };
        lost -= finding.cost;
        unsettled -= finding.share;
    }
    score
}

/// A multiple of the step, and always less than full marks.
fn round(share: f64, settings: &Settings) -> f64 {
    let Marking { step, rounding, max_partial, .. } = settings.marking;
    let steps = share.clamp(0.0, max_partial) * settings.points / step;
    let rounded = match rounding {
        Rounding::Down => (steps + TOLERANCE).floor(),
        Rounding::Up => (steps - TOLERANCE).ceil(),
        _ => (steps + TOLERANCE).round(),
    };
    let below_full = (settings.points / step - TOLERANCE).ceil() - 1.0;
    let allowed = (max_partial * settings.points / step + TOLERANCE).floor();
    tidy(rounded.min(below_full).min(allowed).max(0.0) * step)
}

/// Drops the noise of floating-point arithmetic, and the sign of zero.
pub(crate) fn tidy(points: f64) -> f64 {
    (points * 1e6).round() / 1e6 + 0.0
}
