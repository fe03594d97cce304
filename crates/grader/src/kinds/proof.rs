//! `match` with a word: each line must follow, by the rule that it names, from other lines.

use std::collections::HashMap;

use nerode_core::Claim;
use nerode_formats::{Inference, Reader};
use nerode_solver::Outline;

use crate::GrammarFault;
use crate::assess::has_foreign;
use crate::paper::{Marked, Paper};
use crate::working::Working;

const MAX_DRAWN_NODES: usize = 200;

type Lines<'l> = HashMap<&'l Claim, &'l Inference>;

pub(super) fn mark(paper: &mut Paper) -> Marked {
    paper.has_regexes = true;
    let (exercise, inferences) = (paper.exercise, paper.read(Reader::inferences)?);
    let is_foreign = |claim: &Claim| {
        has_foreign(claim.regex(), exercise.alphabet.len())
            || claim.word().iter().any(|letter| letter.index() >= exercise.alphabet.len())
    };
    let lines: Lines = inferences
        .iter()
        .filter(|line| !is_foreign(&line.claim))
        .map(|line| (&line.claim, line))
        .collect();
    let mut working = Working::default();
    for Inference { claim, rule, span, .. } in
        inferences.iter().filter(|line| !is_foreign(&line.claim))
    {
        paper.budget.spend((claim.word().len() + 1).pow(2) * claim.regex().size().pow(2))?;
        let options = claim.premises(*rule);
        if options.iter().any(|premises| premises.iter().all(|premise| lines.contains_key(premise)))
        {
            working.steps += 1;
            continue;
        }
        let mut sound = None;
        for premises in &options {
            if sound.is_none()
                && premises.iter().try_fold(true, |all, premise| {
                    premise.holds(paper.letters(), &mut paper.budget).map(|holds| all && holds)
                })?
            {
                sound = Some(premises);
            }
        }
        let fault = if options.is_empty() {
            GrammarFault::RuleDoesNotApply { rule: *rule }
        } else {
            GrammarFault::MissingPremises { rule: *rule, is_true: sound.is_some() }
        };
        let missing = sound.into_iter().flatten().filter(|premise| !lines.contains_key(premise));
        let missing: Vec<String> = missing.map(|premise| exercise.print_claim(premise)).collect();
        let finding = fault.error().at(*span);
        working.slip(if missing.is_empty() {
            finding
        } else {
            finding.expecting(missing.join(" ; "))
        });
    }
    let goal = exercise.claim()?;
    if !lines.contains_key(&goal) {
        working.slip(GrammarFault::GoalNotProved { goal: exercise.print_claim(&goal) }.error());
    }
    if paper.judge.keeps_drawings {
        paper.judgement.trees.extend(outline(paper, &goal, &lines, &mut { MAX_DRAWN_NODES }));
    }
    (working.reference_steps, working.is_complete) =
        (exercise.solve()?.answer.lines().collect::<std::collections::HashSet<_>>().len(), true);
    paper.weigh_as_result(working);
    Ok(())
}

/// The student's lines as a tree, as far as they hold together.
fn outline(paper: &Paper, claim: &Claim, lines: &Lines, room: &mut usize) -> Option<Outline> {
    *room = room.checked_sub(1)?;
    let rule = lines.get(claim)?.rule;
    let premises = claim
        .premises(rule)
        .into_iter()
        .find(|premises| premises.iter().all(|premise| lines.contains_key(premise)));
    let children =
        premises.iter().flatten().filter_map(|premise| outline(paper, premise, lines, room));
    Some(Outline::new(paper.exercise.print_inference(claim, rule), children.collect()))
}
