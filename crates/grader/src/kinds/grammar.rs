//! `grammar` and `regular-grammar`. The comparison is exact when both sides are linear or have the same
//! rules; otherwise it goes length by length, and says how far it went.

use std::collections::BTreeSet;

use nerode_core::{Budget, Difference, Grammar, Language, Rule, ShortWords, Symbol};
use nerode_formats::{NamedGrammar, Reader, write};
use nerode_solver::Kind;

use crate::assess::line_diff;
use crate::judgement::fingerprint;
use crate::paper::{Marked, Paper, Stop};
use crate::{Comparison, Effort, Finding, FindingKind, GrammarFault, RepairSummary};

const USUAL_LENGTH: usize = 14;
/// An answer compared on nothing longer than this is left to the teacher.
const LEAST_LENGTH: usize = 6;
const ENUMERATION_STEPS: u64 = 6_000_000;
const REPAIR_STEPS: u64 = 6_000_000;
const REPAIR_LENGTH: usize = 8;
const MAX_SHOWN: usize = 3;

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let own = paper.read(Reader::grammar)?;
    let reference = paper.exercise.reference_grammar()?;
    let slip_share = paper.slip_share(reference.grammar.rules().len());
    let exact = exact_language(paper, &own.grammar)?;
    let (comparison, difference) = match &exact {
        Some(language) => {
            let difference = paper.compare(language, None)?;
            (
                if difference.is_empty() { Comparison::ProvedEqual } else { Comparison::Differs },
                difference,
            )
        }
        None if rules(&own.grammar) == rules(&reference.grammar) => {
            (Comparison::ProvedEqual, Difference::default())
        }
        None => compare_short_words(paper, &own.grammar, &reference.grammar)?,
    };
    paper.judgement.comparison = Some(comparison);
    if difference.is_empty() {
        paper.charge_result(slip_share);
        paper.findings.extend(
            (paper.exercise.kind == Kind::Grammar)
                .then(|| Finding::note(FindingKind::Compared(comparison))),
        );
    } else {
        explain(paper, &own, &difference);
        let edits = repair(paper, &own, &reference.grammar, exact.is_some())?;
        paper.charge_result(edits.map_or(1.0, |edits| edits as f64 * slip_share));
    }
    if paper.exercise.kind == Kind::RegularGrammar {
        check_form(paper, &own, slip_share);
    }
    Ok(())
}

fn rules(grammar: &Grammar) -> BTreeSet<&Rule> {
    grammar.rules().iter().collect()
}

/// The answer's language, if it and the reference are both plainly regular.
fn exact_language(paper: &mut Paper, grammar: &Grammar) -> Marked<Option<Language>> {
    let Some(system) = grammar.to_system().filter(|_| paper.exercise.reference().is_ok()) else {
        return Ok(None);
    };
    Ok(Some(Language::of_nfa(&system.evaluate(
        &system.goal,
        paper.letters(),
        &mut paper.budget,
    )?)))
}

fn reference_words<'a>(paper: &Paper<'a>, reference: &Grammar) -> &'a ShortWords {
    let length = paper.exercise.ask.up_to.unwrap_or(USUAL_LENGTH);
    paper.judge.short_words.get_or_init(|| {
        reference.short_words(paper.letters(), length, &mut Budget::new(ENUMERATION_STEPS))
    })
}

fn compare_short_words(
    paper: &mut Paper,
    own: &Grammar,
    reference: &Grammar,
) -> Marked<(Comparison, Difference)> {
    let right = reference_words(paper, reference);
    let (letters, wanted) = (paper.letters(), right.bound().ok_or(Stop::Exhausted)?);
    let words =
        paper.budget.within(4 * ENUMERATION_STEPS, |share| own.short_words(letters, wanted, share));
    let mut difference = words.difference(right);
    if difference.is_empty() {
        let bound = words
            .bound()
            .filter(|&bound| bound >= wanted.min(LEAST_LENGTH))
            .ok_or(Stop::Exhausted)?;
        difference = longer_difference(paper, own, reference, bound);
        if difference.is_empty() {
            return Ok((Comparison::UpTo(bound), difference));
        }
    }
    paper.report_words(&difference, None);
    let short = || words.iter().take_while(|word| word.len() <= LEAST_LENGTH);
    paper.judgement.fingerprint = Some(fingerprint(
        short().flat_map(|word| word.into_iter().map(|letter| letter.index()).chain([usize::MAX])),
    ));
    Ok((Comparison::Differs, difference))
}

/// A grammar that only spells out the short words, or counts up to some bound, goes wrong just past
/// its own size. So the comparison goes on that far, when the words are few enough.
fn longer_difference(
    paper: &Paper,
    own: &Grammar,
    reference: &Grammar,
    bound: usize,
) -> Difference {
    let size: usize = own.rules().iter().map(|rule| rule.body.len()).sum();
    if size <= bound || paper.exercise.ask.up_to.is_some() {
        return Difference::default();
    }
    let [own, right] = [own, reference].map(|grammar| {
        grammar.short_words(paper.letters(), 2 * size, &mut Budget::new(ENUMERATION_STEPS))
    });
    own.difference(&right)
}

/// Shows how a wrongly accepted word is derived.
fn explain(paper: &mut Paper, own: &NamedGrammar, difference: &Difference) {
    let trees = difference
        .only_left
        .as_ref()
        .and_then(|word| own.grammar.trees(word, &mut Budget::new(REPAIR_STEPS)).ok());
    if let Some(tree) = trees.as_ref().and_then(|trees| trees.first()) {
        paper.on_result.push(
            GrammarFault::Derives { derivation: paper.exercise.print_derivation(tree, own) }
                .error()
                .uncharged(),
        );
        paper.judgement.trees.extend(
            paper.judge.keeps_drawings.then(|| paper.exercise.derivation_outline(tree, own)),
        );
    }
}

/// The number of edits that put the grammar right: one rule's, or else those of its automaton.
fn repair(
    paper: &mut Paper,
    own: &NamedGrammar,
    reference: &Grammar,
    is_exact: bool,
) -> Marked<Option<usize>> {
    let letters = paper.letters();
    let first_words =
        own.grammar.short_words(letters, 3, &mut Budget::new(REPAIR_STEPS)).iter().count();
    let all_words: usize = (0..=3).map(|length| letters.pow(length)).sum();
    match (own.grammar.variable_count(), own.grammar.rules().len()) {
        (1, 1) if first_words == 0 => paper.no_work(Effort::AcceptsNothing),
        (1, rules) if rules <= letters + 1 && first_words == all_words => {
            paper.no_work(Effort::AcceptsEverything)
        }
        _ => {}
    }
    if !paper.wants_searches() {
        return Ok(None);
    }
    let target = reference.short_words(letters, REPAIR_LENGTH, &mut Budget::new(REPAIR_STEPS / 4));
    if let Some((rule, repaired)) =
        own.grammar.repair(&target, letters, &mut Budget::new(REPAIR_STEPS))
    {
        let is_right = match exact_language(paper, &repaired)? {
            Some(language) => language.equals(&paper.reference()?.language, &mut paper.budget)?,
            None => repaired
                .short_words(letters, USUAL_LENGTH, &mut Budget::new(ENUMERATION_STEPS))
                .difference(reference_words(paper, reference))
                .is_empty(),
        };
        if is_right {
            paper.judgement.repair = Some(RepairSummary { edits: 1, is_proved: true });
            paper.on_result.push(
                Finding::note(FindingKind::Repair { edits: 1, is_proved: true, added_states: 0 })
                    .at(own.spans.get(rule).copied()),
            );
            let print = |grammar: &NamedGrammar| write::grammar(grammar, &paper.exercise.alphabet);
            paper.judgement.diff = line_diff(&print(own), &print(&own.with_rules(repaired)));
            return Ok(Some(1));
        }
    }
    // A grammar that has most of the reference's own rules is repaired by rewriting the others.
    let (written, right) = (rules(&own.grammar), rules(reference));
    let rewritten = written.difference(&right).count().max(right.difference(&written).count());
    let rewritten = Some(rewritten).filter(|count| count * 2 < right.len());
    let Some(system) = own.grammar.to_system().filter(|_| is_exact) else { return Ok(rewritten) };
    let nfa = system.evaluate(&system.goal, letters, &mut paper.budget)?;
    let repair = nfa.repair(&paper.reference()?.language, REPAIR_STEPS / 10);
    Ok(repair.map(|repair| repair.size).into_iter().chain(rewritten).min())
}

fn check_form(paper: &mut Paper, own: &NamedGrammar, slip_share: f64) {
    let is_variable = |symbol: &Symbol| matches!(symbol, Symbol::Variable(_));
    let breaches = own.grammar.rules().iter().zip(&own.spans).filter_map(|(rule, &span)| {
        let text = format!("{} -> {}", own.names[rule.variable], paper.quote(span));
        let fault = match &rule.body[..] {
            [Symbol::Variable(_)] if paper.exercise.settings.require.no_unit_rules => {
                GrammarFault::UnitRule { rule: text }
            }
            [before @ .., _] if before.iter().any(is_variable) => {
                GrammarFault::NotRightLinear { rule: text }
            }
            _ => return None,
        };
        Some(fault.error().at(span))
    });
    let breaches: Vec<Finding> = breaches.collect();
    let share = slip_share * breaches.len() as f64 / breaches.len().clamp(1, MAX_SHOWN) as f64;
    paper.findings.extend(breaches.into_iter().take(MAX_SHOWN).map(|breach| breach.costing(share)));
}
