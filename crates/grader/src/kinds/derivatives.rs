//! Residuals written as regexes. Each line is an equality of languages, judged with the values that
//! the student gave earlier.

mod list;

use std::collections::{BTreeMap, HashSet};

use nerode_core::{Dfa, Language, Letter, Regex, StateId, Word};
use nerode_formats::{ResidualLine, ResidualWork, Side, Span};

use crate::paper::{Marked, Paper};
use crate::working::Working;
use crate::{Finding, FindingKind};

/// What something may stand for, as minimal automata: as the student wrote it and, after a slip,
/// as it should have been.
type Readings = Vec<Dfa>;

/// Slips cannot multiply the readings without end.
const MAX_READINGS: usize = 4;

/// A residual that the student lists.
struct Entry {
    language: Dfa,
    text: String,
    span: Span,
    name: Option<StateId>,
    regex: Option<Regex>,
    /// Whether a derivative gives it, as opposed to its being merely asserted.
    is_derived: bool,
    is_bare: bool,
    is_faulty: bool,
}

struct Checker<'c, 'a> {
    paper: &'c mut Paper<'a>,
    work: &'c ResidualWork,
    right: &'a Dfa,
    values: Vec<Readings>,
    /// The values that lines such as `(ab)⁻¹L = …` gave, by name and word.
    quotients: BTreeMap<(StateId, Word), Readings>,
    /// For each name, the first of the names that it is said to equal.
    alias: Vec<StateId>,
    entries: Vec<Entry>,
    /// Each language that was derived, with the letter.
    derived: HashSet<(Dfa, Letter)>,
    working: Working,
}

/// The line that only says again what the language is, as in `L = (a+b)*ab`.
pub(super) fn restatement(paper: &mut Paper, work: &ResidualWork) -> Marked<Option<usize>> {
    for (at, line) in work.lines.iter().enumerate() {
        if let [name, value] = &line.sides[..]
            && name.name() == Some(StateId::new(0))
            && let Some(regex) = value
                .form
                .solved()
                .filter(|regex| value.word.is_none() && !regex.children().is_empty())
            && minimal(paper, regex)? == *paper.reference()?.minimal()?
        {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

pub(super) fn check(paper: &mut Paper, work: &ResidualWork) -> Marked<Working> {
    let right = paper.reference()?.minimal()?;
    let mut values = vec![Readings::new(); work.names.len()];
    values[0].push(right.clone());
    let first = work.lines.first().map_or(paper.region, |line| line.span);
    let language = Entry {
        language: right.clone(),
        text: work.names[0].clone(),
        span: first,
        name: Some(StateId::new(0)),
        regex: None,
        is_derived: true,
        is_bare: false,
        is_faulty: false,
    };
    let alias = StateId::all(work.names.len()).collect();
    let mut checker = Checker {
        paper,
        work,
        right,
        values,
        quotients: BTreeMap::new(),
        alias,
        entries: vec![language],
        derived: HashSet::new(),
        working: Working::default(),
    };
    checker.lines()?;
    checker.duplicates();
    checker.closure()?;
    Ok(checker.working)
}

fn minimal(paper: &mut Paper, regex: &Regex) -> Marked<Dfa> {
    let language = Language::of_regex(regex, paper.letters(), &mut paper.budget)?;
    paper.budget.spend(regex.size() * 100)?;
    Ok(language.minimal(&mut paper.budget)?.into_owned())
}

/// Reading a letter outside the alphabet leaves nothing.
fn quotient(dfa: &Dfa, word: &[Letter]) -> Dfa {
    let nothing =
        || Dfa::from_fn(1, dfa.letter_count(), StateId::new(0), |state, _| Some(state), |_| false);
    dfa.walk(dfa.initial(), word).map_or_else(nothing, |state| dfa.starting_at(state).canonical())
}

fn is_empty(dfa: &Dfa) -> bool {
    dfa.state_count() == 1 && !dfa.accepts(&[])
}

impl Checker<'_, '_> {
    /// Lines are taken in order, except that one waits for the names that it uses to be defined.
    fn lines(&mut self) -> Marked {
        let mut pending: Vec<&ResidualLine> = self.work.lines.iter().collect();
        while !pending.is_empty() {
            self.paper.budget.spend(pending.len())?;
            let is_known = |side: &Side| {
                side.form.coefficients.keys().all(|name| !self.values[name.index()].is_empty())
            };
            let is_ready = |line: &&ResidualLine| {
                line.sides.iter().any(is_known)
                    && line.sides.iter().all(|side| is_known(side) || side.name().is_some())
            };
            // `e = a e1 + b e2` defines e1 and e2, if nothing else does.
            let is_definition = |line: &&ResidualLine| {
                line.sides.iter().any(is_known)
                    && line.sides.iter().all(|side| {
                        is_known(side) || side.name().is_some() || side.expansion().is_some()
                    })
            };
            let Some(next) = pending
                .iter()
                .position(is_ready)
                .or_else(|| pending.iter().position(is_definition))
            else {
                break;
            };
            self.line(pending.remove(next))?;
        }
        for line in pending {
            let mut names = line.sides.iter().flat_map(|side| side.form.coefficients.keys());
            let text = names
                .find(|name| self.values[name.index()].is_empty())
                .map_or(String::new(), |name| self.work.names[name.index()].clone());
            self.working.slip_because(
                text.clone(),
                Finding::error(FindingKind::NotAResidual { text }).at(line.span),
            );
        }
        Ok(())
    }

    fn line(&mut self, line: &ResidualLine) -> Marked {
        let is_expansion = |side: &&Side| {
            line.sides.len() > 1 && side.expansion().is_some_and(|(moves, _)| !moves.is_empty())
        };
        let mut sides: Vec<(&Side, Readings)> = Vec::new();
        for side in line.sides.iter().filter(|side| !is_expansion(side)) {
            sides.push((side, self.readings(side)?));
        }
        let known: Vec<&(&Side, Readings)> =
            sides.iter().filter(|(_, readings)| !readings.is_empty()).collect();
        let Some((_, first)) = known.first() else { return Ok(()) };
        let mut value: Readings = first
            .iter()
            .filter(|dfa| known.iter().all(|(_, other)| other.contains(dfa)))
            .cloned()
            .collect();
        let is_faulty = value.is_empty();
        if is_faulty {
            let clash =
                known.windows(2).find(|pair| pair[0].1.iter().all(|dfa| !pair[1].1.contains(dfa)));
            let (one, other) =
                clash.map_or((known[0], known[known.len() - 1]), |pair| (pair[0], pair[1]));
            self.false_equality(
                line,
                (self.paper.quote(one.0.span), &one.1[0]),
                (self.paper.quote(other.0.span), &other.1[0]),
            )?;
            // The student goes on from what they wrote last.
            value = known
                .iter()
                .rev()
                .flat_map(|(_, readings)| readings.clone())
                .take(MAX_READINGS)
                .collect();
        }
        self.record(line, &sides, &value, is_faulty);
        line.sides
            .iter()
            .filter(is_expansion)
            .try_for_each(|side| self.expansion(line, side, &value))
    }

    fn readings(&mut self, side: &Side) -> Marked<Readings> {
        let word = side.word.as_deref().unwrap_or_default();
        let Some(name) = side.base_name() else {
            let mut regex = side.form.constant.clone();
            for (name, coefficient) in &side.form.coefficients {
                let value = self.values[name.index()][0]
                    .trimmed()
                    .to_nfa()
                    .to_regex(&mut self.paper.budget)?;
                regex = Regex::union_of(vec![
                    regex,
                    Regex::product_of(vec![coefficient.clone(), value]),
                ]);
            }
            return Ok(vec![quotient(&minimal(self.paper, &regex)?, word)]);
        };
        // (ab)⁻¹L may have been worked out from what was said of a⁻¹L.
        let earlier = (1..=word.len())
            .rev()
            .find_map(|cut| Some((self.quotients.get(&(name, word[..cut].to_vec()))?, cut)));
        let followed = earlier.into_iter().flat_map(|(readings, cut)| {
            readings.iter().map(move |dfa| quotient(dfa, &word[cut..]))
        });
        let mut readings: Readings = followed
            .chain(self.values[name.index()].iter().map(|dfa| quotient(dfa, word)))
            .collect();
        readings.dedup();
        self.paper.budget.spend(
            word.len() * word.len() + readings.iter().map(Dfa::state_count).sum::<usize>(),
        )?;
        if let Some((&last, prefix)) = word.split_last() {
            self.derived
                .extend(self.values[name.index()].iter().map(|dfa| (quotient(dfa, prefix), last)));
        }
        Ok(readings)
    }

    fn record(
        &mut self,
        line: &ResidualLine,
        sides: &[(&Side, Readings)],
        value: &Readings,
        is_faulty: bool,
    ) {
        let names: Vec<StateId> = sides.iter().filter_map(|(side, _)| side.name()).collect();
        let is_derived = sides.iter().any(|(side, _)| side.word.is_some());
        let regex = sides
            .iter()
            .rev()
            .find_map(|(side, _)| side.form.solved().filter(|_| side.word.is_none()));
        let entry = |text: String, name, language: &Dfa| Entry {
            language: language.clone(),
            text,
            span: line.span,
            name,
            regex: regex.cloned(),
            is_derived,
            is_bare: line.sides.len() == 1,
            is_faulty,
        };
        for (side, readings) in sides {
            match (side.base_name(), &side.word) {
                (Some(name), Some(word)) => {
                    drop(self.quotients.insert((name, word.clone()), value.clone()))
                }
                (Some(name), None) if readings.is_empty() => {
                    self.values[name.index()] = value.clone();
                    self.entries.push(entry(
                        self.work.names[name.index()].clone(),
                        Some(name),
                        &value[0],
                    ));
                }
                // `L1 = a wrong regex`, after L1 was rightly defined.
                (Some(name), None) if is_faulty && regex.is_some() && !is_derived => {
                    self.also_read(name, value[0].clone())
                }
                (Some(name), None) => self
                    .entries
                    .iter_mut()
                    .filter(|entry| entry.name == Some(name))
                    .for_each(|entry| entry.is_derived |= is_derived && !is_faulty),
                (None, _) => {}
            }
        }
        if let Some(&first) =
            names.iter().map(|name| &self.alias[name.index()]).min().filter(|_| !is_faulty)
        {
            let linked: Vec<StateId> = names.iter().map(|name| self.alias[name.index()]).collect();
            self.alias
                .iter_mut()
                .filter(|alias| linked.contains(alias))
                .for_each(|alias| *alias = first);
        }
        let text = self.paper.quote(sides[0].0.span);
        let unnamed = if is_faulty { &value[..] } else { &value[..usize::from(names.is_empty())] };
        self.entries.extend(unnamed.iter().map(|language| entry(text.clone(), None, language)));
    }

    fn also_read(&mut self, name: StateId, language: Dfa) {
        let readings = &mut self.values[name.index()];
        if readings.len() < MAX_READINGS && !readings.contains(&language) {
            readings.push(language);
        }
    }

    /// `… = a e1 + b e2 + ε`, letter by letter.
    fn expansion(&mut self, line: &ResidualLine, side: &Side, value: &Readings) -> Marked {
        let Some((moves, is_nullable)) = side.expansion() else { return Ok(()) };
        let residual =
            self.paper.quote(line.sides.iter().find(|other| *other != side).unwrap_or(side).span);
        if value.iter().all(|dfa| dfa.accepts(&[]) != is_nullable) {
            self.working.slip(
                Finding::error(FindingKind::WrongExpansion {
                    residual: residual.clone(),
                    letter: None,
                })
                .at(line.span),
            );
        }
        for letter in self.right.letters() {
            let expected: Readings = value.iter().map(|dfa| quotient(dfa, &[letter])).collect();
            self.derived.extend(value.iter().map(|dfa| (dfa.clone(), letter)));
            let names: Vec<StateId> =
                moves.iter().filter(|(read, _)| *read == letter).map(|&(_, name)| name).collect();
            let derivative = format!("{}⁻¹{residual}", self.paper.letter(letter));
            let mut entry = Entry {
                language: expected[0].clone(),
                text: derivative.clone(),
                span: line.span,
                name: None,
                regex: None,
                is_derived: true,
                is_bare: false,
                is_faulty: true,
            };
            match names[..] {
                [] if expected.iter().any(is_empty) => continue,
                [name] if self.values[name.index()].is_empty() => {
                    (entry.text, entry.name, entry.is_faulty) =
                        (self.work.names[name.index()].clone(), Some(name), false);
                    self.values[name.index()] = expected;
                }
                [name] if self.values[name.index()].iter().any(|dfa| expected.contains(dfa)) => {
                    self.entries
                        .iter_mut()
                        .filter(|entry| entry.name == Some(name))
                        .for_each(|entry| entry.is_derived = true);
                    continue;
                }
                [name] => {
                    let written = self.values[name.index()][0].clone();
                    self.false_equality(
                        line,
                        (derivative, &expected[0]),
                        (self.work.names[name.index()].clone(), &written),
                    )?;
                    // If the name's own regex is the slip, its other uses are not new ones.
                    if let Some(own) = self
                        .entries
                        .iter_mut()
                        .find(|entry| entry.name == Some(name) && !entry.is_derived)
                    {
                        own.is_faulty = true;
                        self.also_read(name, expected[0].clone());
                    }
                }
                _ => self.working.slip(
                    Finding::error(FindingKind::WrongExpansion {
                        residual: residual.clone(),
                        letter: Some(self.paper.letter(letter)),
                    })
                    .at(line.span),
                ),
            }
            self.entries.push(entry);
        }
        Ok(())
    }

    fn false_equality(
        &mut self,
        line: &ResidualLine,
        one: (String, &Dfa),
        other: (String, &Dfa),
    ) -> Marked {
        if let Some((word, is_first)) = one.1.difference(other.1, &mut self.paper.budget)?.first() {
            let (holder, other) = if is_first { (one.0, other.0) } else { (other.0, one.0) };
            self.working.slip(
                Finding::error(FindingKind::FalseEquality {
                    holder,
                    other,
                    word: self.paper.spell(word),
                })
                .at(line.span),
            );
        }
        Ok(())
    }
}
