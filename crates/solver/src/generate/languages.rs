//! Languages, as predicates or as regexes. Each function draws one candidate, and keeps it or not.

use nerode_core::{Alphabet, Budget, Dfa, Letter, Regex};
use nerode_formats::{Notation, write};

use super::{Difficulty, Generated, Random};

fn word(random: &mut Random, length: usize) -> String {
    (0..length).map(|_| if random.one_in(2) { 'a' } else { 'b' }).collect()
}

/// A property that has a short regex.
fn factor_property(random: &mut Random, lengths: [usize; 2]) -> String {
    let (name, length) =
        (["contains", "starts_with", "ends_with"][random.below(3)], lengths[random.below(2)]);
    format!("{name}(\"{}\")", word(random, length))
}

fn counting_property(random: &mut Random) -> String {
    let (letter, modulus) = (word(random, 1), 2 + random.below(2));
    match random.below(4) {
        0 => format!(
            "count(\"{letter}\") {} {}",
            ["==", ">=", "<="][random.below(3)],
            1 + random.below(3)
        ),
        1 => format!("length % {modulus} == {}", random.below(modulus)),
        _ => format!("count(\"{letter}\") % {modulus} == {}", random.below(modulus)),
    }
}

fn minimal(generated: &Generated) -> Option<Dfa> {
    let budget = &mut Budget::unlimited();
    Some(
        generated
            .description()?
            .to_nfa(generated.alphabet.len(), budget)
            .ok()??
            .nfa()
            .determinize(budget)
            .ok()?
            .minimized()
            .without_sink(),
    )
}

/// Properties joined by `link`, if their language has that many states and each of them matters.
fn joined(properties: &[String], link: &str, states: usize) -> Option<Generated> {
    let of = |text: String| Generated { alphabet: "ab", key: "language", text };
    let whole = of(properties.join(link));
    let dfa = minimal(&whole).filter(|dfa| dfa.state_count() == states && dfa.pump().is_some())?;
    (properties.len() == 1
        || properties.iter().all(|one| minimal(&of(one.clone())).as_ref() != Some(&dfa)))
    .then_some(whole)
}

pub(super) fn for_automaton(random: &mut Random, difficulty: Difficulty) -> Option<Generated> {
    let (count, states) = difficulty.pick([(1, 3), (2, 4), (2, 6)]);
    let mut property = || match random.below(5) {
        0 | 1 => counting_property(random),
        2 => format!("not {}", factor_property(random, [2, 3])),
        _ => factor_property(random, [2, 3]),
    };
    let properties: Vec<String> = (0..count).map(|_| property()).collect();
    joined(&properties, if random.one_in(3) { " or " } else { " and " }, states)
}

pub(super) fn for_regex(random: &mut Random, difficulty: Difficulty) -> Option<Generated> {
    match difficulty {
        Difficulty::Easy => joined(
            &[if random.one_in(3) {
                counting_property(random)
            } else {
                factor_property(random, [3, 3])
            }],
            "",
            4,
        ),
        Difficulty::Medium => {
            joined(&[factor_property(random, [1, 2]), factor_property(random, [2, 3])], " or ", 5)
        }
        Difficulty::Hard => {
            let (start, avoided) = (1 + random.below(2), 2 + random.below(2));
            let place = if random.one_in(2) { "starts_with" } else { "ends_with" };
            joined(
                &[
                    format!("{place}(\"{}\")", word(random, start)),
                    format!("not contains(\"{}\")", word(random, avoided)),
                ],
                " and ",
                4,
            )
        }
    }
}

/// A regex of so many letters, with no star on a part that holds ε and no term twice.
fn regex(random: &mut Random, width: usize, letters: usize) -> Regex {
    let inner = if width == 1 {
        Regex::Letter(Letter::new(random.below(letters)))
    } else {
        let cut = 1 + random.below(width - 1);
        let (left, right) = (regex(random, cut, letters), regex(random, width - cut, letters));
        let is_union =
            random.one_in(3) && left.terms().iter().all(|term| !right.terms().contains(term));
        if is_union {
            Regex::union_of([left.terms(), right.terms()].concat())
        } else {
            Regex::product_of([left.factors(), right.factors()].concat())
        }
    };
    if !inner.is_nullable() && random.one_in(4) { Regex::Star(inner.into()) } else { inner }
}

/// A candidate with an infinite language and every letter, and the sizes of its subset and minimal automata.
fn regex_candidate(
    random: &mut Random,
    width: usize,
    alphabet: &'static str,
) -> Option<(Generated, usize, usize)> {
    let (regex, budget) = (regex(random, width, alphabet.len()), &mut Budget::unlimited());
    let text = write::regex(&regex, &Alphabet::of_chars(alphabet), Notation::Textbook);
    let dfa = regex.thompson(alphabet.len(), budget).ok()?.subsets(budget).ok()?.dfa;
    let minimal = dfa.minimized().without_sink();
    let is_fit = minimal.pump().is_some() && alphabet.chars().all(|letter| text.contains(letter));
    is_fit.then(|| {
        (Generated { alphabet, key: "regex", text }, dfa.state_count(), minimal.state_count())
    })
}

pub(super) fn regex_with_subsets(random: &mut Random, difficulty: Difficulty) -> Option<Generated> {
    let (width, alphabet, wanted) = difficulty.pick([(3, "abc", 4), (4, "abc", 5), (5, "ab", 6)]);
    let (generated, subsets, minimal) = regex_candidate(random, width, alphabet)?;
    (subsets == wanted && minimal * 2 >= wanted).then_some(generated)
}

pub(super) fn regex_with_residuals(
    random: &mut Random,
    difficulty: Difficulty,
) -> Option<Generated> {
    let (width, wanted) = difficulty.pick([(4, 3), (5, 4), (6, 6)]);
    regex_candidate(random, width, "ab")
        .filter(|&(_, _, minimal)| minimal == wanted)
        .map(|(generated, ..)| generated)
}
