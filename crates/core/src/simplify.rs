//! Constructors that apply the identities a teacher would apply before printing a regex. Each keeps
//! the language; none promises the shortest regex.

use crate::{Budget, Language, Regex};

/// Beyond this many terms a union is only cleared of repeats, as the other rules are quadratic.
const MAX_TERMS_COMPARED: usize = 24;

impl Regex {
    /// The product, without ε factors, and with `e*e*` and `e*(ε + e)` reduced to `e*`.
    pub fn product(parts: impl IntoIterator<Item = Regex>) -> Regex {
        let mut factors: Vec<Regex> = Vec::new();
        for part in parts {
            for factor in part.factors() {
                if *factor == Regex::Empty {
                    return Regex::Empty;
                }
                while factors.last().is_some_and(|last| factor.absorbs(last)) {
                    factors.pop();
                }
                if !factors.last().is_some_and(|last| last.absorbs(factor)) {
                    factors.push(factor.clone());
                }
            }
        }
        Regex::product_of(factors)
    }

    /// The union, without ∅ or repeats, and with common factors pulled out where that shortens it.
    pub fn sum(parts: impl IntoIterator<Item = Regex>) -> Regex {
        let mut terms = distinct_terms(parts);
        while terms.len() <= MAX_TERMS_COMPARED && merge_two_terms(&mut terms) {}
        Regex::union_of(terms)
    }

    /// The star, with inner stars and ε dropped: `(ε + a* + b)*` is `(a + b)*`.
    pub fn star(&self) -> Regex {
        match Regex::sum([self.without_iteration()]) {
            Regex::Empty | Regex::Epsilon => Regex::Epsilon,
            inner => Regex::Star(inner.into()),
        }
    }

    /// Rebuilds the tree with the simplifying constructors.
    pub fn simplified(&self) -> Regex {
        match self.map_children(Self::simplified) {
            Regex::Concat(parts) => Regex::product(parts.iter().cloned()),
            Regex::Union(parts) => Regex::sum(parts.iter().cloned()),
            Regex::Star(inner) => inner.star(),
            Regex::Class(letters) if letters.len() < 2 => {
                Regex::union_of(letters.iter().map(|&letter| Regex::Letter(letter)).collect())
            }
            Regex::Repeat { inner, min, max } => Regex::repeat(&inner, min, max),
            leaf => leaf,
        }
    }

    pub(crate) fn repeat(inner: &Regex, min: u32, max: Option<u32>) -> Regex {
        match (min, max) {
            (0, None) => inner.star(),
            (_, Some(0)) => Regex::Epsilon,
            (1, Some(1)) => inner.clone(),
            _ => Regex::Repeat { inner: inner.clone().into(), min, max },
        }
    }

    /// Drops the terms of each union that the other terms cover, comparing them as languages for
    /// as long as the budget lasts.
    pub(crate) fn pruned(&self, letters: usize, budget: &mut Budget) -> Regex {
        let pruned = self.map_children(|child| child.pruned(letters, budget));
        let Regex::Union(terms) = &pruned else { return pruned };
        let mut language = |regex: &Regex| {
            budget.spend(regex.size() * 50).ok()?;
            Language::of_regex(regex, letters, budget).ok()?.known_minimal().cloned()
        };
        let Some(whole) = language(&pruned) else { return pruned };
        let mut terms = terms.to_vec();
        for index in (0..terms.len()).rev() {
            let others = [&terms[..index], &terms[index + 1..]].concat();
            if language(&Regex::union_of(others)).as_ref() == Some(&whole) {
                terms.remove(index);
            }
        }
        Regex::union_of(terms)
    }

    /// Something with the same star, as bare as possible.
    fn without_iteration(&self) -> Regex {
        let each = || Regex::Union(self.children().iter().map(Self::without_iteration).collect());
        match self {
            Regex::Epsilon | Regex::Repeat { max: Some(0), .. } => Regex::Empty,
            Regex::Star(_) | Regex::Union(_) | Regex::Repeat { min: 0 | 1, .. } => each(),
            Regex::Concat(_) if self.is_nullable() => each(),
            _ => self.iterated().map_or_else(|| self.clone(), |star| star.without_iteration()),
        }
    }

    /// `e*`, if this is `ee*` or `e*e`.
    fn iterated(&self) -> Option<&Regex> {
        let factors = self.factors();
        [factors.split_first(), factors.split_last()].into_iter().flatten().find_map(
            |(end, rest)| {
                matches!(end, Regex::Star(inner) if inner.factors() == rest).then_some(end)
            },
        )
    }

    /// Whether `self · other` and `other · self` are plainly `self`.
    fn absorbs(&self, other: &Regex) -> bool {
        matches!(self, Regex::Star(_)) && other.is_nullable() && self.covers(other)
    }

    /// Whether `other` is plainly included in `self`.
    fn covers(&self, other: &Regex) -> bool {
        match self {
            _ if *other == Regex::Epsilon => self.is_nullable(),
            Regex::Star(inner) => {
                **inner == *other
                    || inner.terms().contains(other)
                    || !other.children().is_empty()
                        && other.children().iter().all(|c| self.covers(c))
            }
            _ => self == other,
        }
    }
}

pub(crate) fn distinct_terms(parts: impl IntoIterator<Item = Regex>) -> Vec<Regex> {
    let mut terms = indexmap::IndexSet::with_hasher(rustc_hash::FxBuildHasher);
    let mut pending: Vec<Regex> = parts.into_iter().collect();
    pending.reverse();
    while let Some(part) = pending.pop() {
        match part {
            Regex::Empty => {}
            Regex::Union(nested) => pending.extend(nested.iter().rev().cloned()),
            term => drop(terms.insert(term)),
        }
    }
    terms.into_iter().collect()
}

fn merge_two_terms(terms: &mut Vec<Regex>) -> bool {
    for first in 0..terms.len() {
        for second in first + 1..terms.len() {
            if let Some(merged) = merge(&terms[first], &terms[second]) {
                terms[first] = merged;
                terms.remove(second);
                return true;
            }
        }
    }
    false
}

/// One term for `left + right`, if there is a plainer one.
fn merge(left: &Regex, right: &Regex) -> Option<Regex> {
    for (one, other) in [(left, right), (right, left)] {
        if one.covers(other) {
            return Some(one.clone());
        }
        if let (Regex::Epsilon, Some(star)) = (one, other.iterated()) {
            return Some(star.clone());
        }
    }
    let (left, right) = (left.factors(), right.factors());
    let prefix = left.iter().zip(right).take_while(|(a, b)| a == b).count();
    let (head, left, right) = (&left[..prefix], &left[prefix..], &right[prefix..]);
    let suffix = left.iter().rev().zip(right.iter().rev()).take_while(|(a, b)| a == b).count();
    let tail = &left[left.len() - suffix..];
    let shared: usize = head.iter().chain(tail).map(Regex::size).sum();
    if shared == 0 {
        return None;
    }
    let rests = [left, right].map(|part| Regex::product_of(part[..part.len() - suffix].to_vec()));
    let middle = Regex::sum(rests);
    // `ab + b` reads better than `(a + ε)b`: an ε must save more than one letter.
    let plainer = shared > 1 || !middle.terms().contains(&Regex::Epsilon);
    plainer
        .then(|| Regex::product(head.iter().cloned().chain([middle]).chain(tail.iter().cloned())))
}
