//! Small repairs of a regex: every edit of its tree, then every pair, within a budget. Candidates are
//! tried first on the words that refuted earlier ones, so few reach an exact comparison.

use super::nfa::COMPARISON_STEPS;
use crate::{Budget, Exhausted, Language, Letter, Regex, Word};

/// The number of edits to try grows with the square of the size.
const MAX_NODES: usize = 120;
/// Positions in a word are bits of a machine word.
const MAX_WITNESS: usize = 62;
const STEPS_PER_CANDIDATE: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegexEdit {
    /// A star also takes in the factors before it: `ab*` becomes `(ab)*`.
    WidenStar,
    /// A final star moves in front of the factors before it: `ba*` becomes `a*b`.
    StarFirst,
    /// "Any word" is added. It counts as two edits, a union and a star, or a bare factor would be
    /// one step from the words that end with it.
    AddAnything,
    /// A letter, an operator, a part or a pair of brackets is added, removed or changed.
    Other,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RegexRepair {
    /// Each edit, with the children to follow from the root to the node it changes. The second
    /// path is in the tree that the first edit gives.
    pub edits: Vec<(RegexEdit, Vec<usize>)>,
    pub repaired: Regex,
}

impl RegexRepair {
    /// The number of edits to charge.
    pub fn size(&self) -> usize {
        self.edits.iter().map(|(edit, _)| 1 + usize::from(*edit == RegexEdit::AddAnything)).sum()
    }
}

impl Regex {
    /// One or two edits that give this regex the language `target`, bringing in only `usable` letters.
    pub fn repair(
        &self,
        target: &Language,
        letters: usize,
        usable: &[Letter],
        steps: u64,
    ) -> Option<RegexRepair> {
        if self.size() > MAX_NODES {
            return None;
        }
        let mut judge =
            Judge { target, letters, witnesses: Vec::new(), budget: Budget::new(steps) };
        let anything = Regex::Star(
            if usable.len() == letters {
                Regex::union_of(usable.iter().copied().map(Regex::Letter).collect())
            } else {
                Regex::Class(Letter::all(letters).collect())
            }
            .into(),
        );
        let neighbours = |regex: &Regex| {
            let mut found = neighbours(regex, usable, &anything);
            found.sort_by_key(RegexRepair::size);
            found
        };
        let mut firsts = neighbours(self);
        for first in &firsts {
            if judge.accepts(&first.repaired).ok()? {
                return Some(first.clone());
            }
        }
        // Edits that already mend the most words are the likeliest halves of a pair.
        firsts.sort_by_cached_key(|first| {
            judge
                .witnesses
                .iter()
                .filter(|(word, wanted)| matches(&first.repaired, word) != *wanted)
                .count()
        });
        for first in firsts {
            for second in neighbours(&first.repaired) {
                if judge.accepts(&second.repaired).ok()? {
                    return Some(RegexRepair {
                        edits: [first.edits, second.edits].concat(),
                        ..second
                    });
                }
            }
        }
        None
    }
}

struct Judge<'a> {
    target: &'a Language,
    letters: usize,
    witnesses: Vec<(Word, bool)>,
    budget: Budget,
}

impl Judge<'_> {
    fn accepts(&mut self, candidate: &Regex) -> Result<bool, Exhausted> {
        self.budget.spend(STEPS_PER_CANDIDATE)?;
        if self.witnesses.iter().any(|(word, is_wanted)| matches(candidate, word) != *is_wanted) {
            return Ok(false);
        }
        self.budget.spend(COMPARISON_STEPS)?;
        let language = Language::of_regex(candidate, self.letters, &mut self.budget)?;
        let difference = self.target.compare(&language, &mut self.budget)?;
        let words = [(difference.only_left.clone(), true), (difference.only_right.clone(), false)];
        let found = words.into_iter().filter_map(|(word, is_wanted)| Some((word?, is_wanted)));
        self.witnesses.extend(found.filter(|(word, _)| word.len() <= MAX_WITNESS));
        Ok(difference.is_empty())
    }
}

fn matches(regex: &Regex, word: &[Letter]) -> bool {
    ends(regex, word, 1) >> word.len() & 1 == 1
}

/// The positions of `word` at which a match that begins at one of `starts` can end.
fn ends(regex: &Regex, word: &[Letter], starts: u64) -> u64 {
    let read = |accepts: &dyn Fn(&Letter) -> bool| {
        let at = word
            .iter()
            .enumerate()
            .filter(|&(at, letter)| starts >> at & 1 == 1 && accepts(letter));
        at.fold(0, |ends, (at, _)| ends | 2 << at)
    };
    let repeat = |inner: &Regex, min: u32, max: Option<u32>| {
        // Past one round per letter, more rounds change nothing.
        let enough = word.len() as u32 + 1;
        let mut reached = (0..min.min(enough)).fold(starts, |starts, _| ends(inner, word, starts));
        let mut new = reached;
        for _ in 0..max.map_or(enough, |max| max.saturating_sub(min)) {
            new = ends(inner, word, new) & !reached;
            if new == 0 {
                break;
            }
            reached |= new;
        }
        reached
    };
    match regex {
        _ if starts == 0 => 0,
        Regex::Empty => 0,
        Regex::Epsilon => starts,
        Regex::Letter(own) => read(&|letter| letter == own),
        Regex::Class(letters) => read(&|letter| letters.contains(letter)),
        Regex::Concat(factors) => {
            factors.iter().fold(starts, |starts, factor| ends(factor, word, starts))
        }
        Regex::Union(terms) => terms.iter().fold(0, |all, term| all | ends(term, word, starts)),
        Regex::Star(inner) => repeat(inner, 0, None),
        Regex::Repeat { inner, min, max } => repeat(inner, *min, *max),
    }
}

/// Every regex one edit away, edits of inner nodes first.
fn neighbours(regex: &Regex, usable: &[Letter], anything: &Regex) -> Vec<RegexRepair> {
    let mut found = Vec::new();
    for (position, child) in regex.children().iter().enumerate() {
        found.extend(neighbours(child, usable, anything).into_iter().map(|mut inner| {
            let repaired = regex.with_child(position, inner.repaired);
            inner.edits[0].1.insert(0, position);
            RegexRepair { repaired, ..inner }
        }));
    }
    let here = |(edit, repaired)| RegexRepair { edits: vec![(edit, Vec::new())], repaired };
    let (named, others): (Vec<_>, Vec<_>) = rewritings(regex, usable, anything)
        .into_iter()
        .map(here)
        .chain(found)
        .partition(|found| found.edits[0].0 != RegexEdit::Other);
    let (shallow, deep): (Vec<_>, Vec<_>) =
        others.into_iter().partition(|found| found.edits[0].1.is_empty());
    named.into_iter().chain(deep).chain(shallow).collect()
}

/// What one edit can make of this very node.
fn rewritings(node: &Regex, usable: &[Letter], anything: &Regex) -> Vec<(RegexEdit, Regex)> {
    let star = |inner: Regex| Regex::Star(inner.into());
    let repeat = |inner: &Regex, min, max| Regex::Repeat { inner: inner.clone().into(), min, max };
    let mut named = Vec::new();
    let mut plain = Vec::new();
    match node {
        Regex::Star(inner) | Regex::Repeat { inner, .. } => {
            plain.extend([
                (**inner).clone(),
                star((**inner).clone()),
                repeat(inner, 1, None),
                repeat(inner, 0, Some(1)),
            ]);
            if let [factors @ .., last] = inner.factors() {
                plain.push(Regex::product_of([factors, &[star(last.clone())]].concat()));
            }
            if let &Regex::Repeat { min, max, .. } = node {
                let shift = |by: i32| {
                    repeat(
                        inner,
                        min.saturating_add_signed(by),
                        max.map(|max| max.saturating_add_signed(by)),
                    )
                };
                plain.extend([shift(1), shift(-1)]);
            }
        }
        Regex::Concat(factors) => {
            plain.push(Regex::Union(factors.clone()));
            for end in 1..=factors.len() {
                plain.push(Regex::product_of([&factors[..end - 1], &factors[end..]].concat()));
                for start in 0..end - 1 {
                    let (before, run, after) =
                        (&factors[..start], &factors[start..end - 1], &factors[end..]);
                    let with =
                        |middle: &[Regex]| Regex::product_of([before, middle, after].concat());
                    let last = std::slice::from_ref(&factors[end - 1]);
                    match &last[0] {
                        Regex::Star(inner) => {
                            let widened = star(Regex::product_of([run, inner.factors()].concat()));
                            named.extend([
                                (RegexEdit::WidenStar, with(&[widened])),
                                (RegexEdit::StarFirst, with(&[last, run].concat())),
                            ]);
                        }
                        _ if run.len() == 1 => plain.push(with(&[last, run].concat())),
                        _ => {}
                    }
                    plain.push(with(&[star(Regex::product_of([run, last].concat()))]));
                }
            }
        }
        Regex::Union(terms) => {
            plain.push(Regex::Concat(terms.clone()));
            for at in 0..terms.len() {
                plain.push(Regex::union_of([&terms[..at], &terms[at + 1..]].concat()));
            }
            plain.extend(bracketings(terms));
        }
        Regex::Class(class) => {
            plain.extend(usable.iter().map(|letter| {
                let mut toggled = class.to_vec();
                match toggled.binary_search(letter) {
                    Ok(at) => drop(toggled.remove(at)),
                    Err(at) => toggled.insert(at, *letter),
                }
                Regex::Class(toggled.into())
            }));
            plain.extend(usable.iter().copied().map(Regex::Letter));
        }
        _ => plain.extend(usable.iter().copied().map(Regex::Letter).chain([Regex::Epsilon])),
    }
    if !matches!(node, Regex::Star(_)) {
        plain.extend([
            star(node.clone()),
            repeat(node, 1, None),
            Regex::Union([node.clone(), Regex::Epsilon].into()),
        ]);
    }
    let letters = usable.iter().copied().map(Regex::Letter);
    let beside = |part: Regex| {
        [[node.clone(), part.clone()], [part, node.clone()]].map(|pair| Regex::Concat(pair.into()))
    };
    plain.extend(letters.clone().chain(letters.clone().map(star)).flat_map(beside));
    named.extend(beside(anything.clone()).map(|longer| (RegexEdit::AddAnything, longer)));
    plain.extend(letters.map(|letter| Regex::union_of([node.terms(), &[letter]].concat())));
    named.extend(
        plain.into_iter().filter(|other| other != node).map(|other| (RegexEdit::Other, other)),
    );
    named
}

/// A forgotten pair of brackets around the union: `xa + by` becomes `x(a + b)y` or `x(a + b)*y`.
fn bracketings(terms: &[Regex]) -> Vec<Regex> {
    let [first, middle @ .., last] = terms else { return Vec::new() };
    let mut found = Vec::new();
    for open in 0..first.factors().len() {
        for close in 1..=last.factors().len() {
            let ((before, head), (tail, after)) =
                (first.factors().split_at(open), last.factors().split_at(close));
            let union = |tail: Vec<Regex>| {
                Regex::union_of(
                    [&[Regex::product_of(head.to_vec())], middle, &[Regex::product_of(tail)]]
                        .concat(),
                )
            };
            let mut groups = vec![union(tail.to_vec())];
            if let [rest @ .., Regex::Star(inner)] = tail {
                groups.push(Regex::Star(union([rest, inner.factors()].concat()).into()));
            }
            found.extend(
                groups
                    .into_iter()
                    .map(|group| Regex::product_of([before, &[group], after].concat())),
            );
        }
    }
    found
}
