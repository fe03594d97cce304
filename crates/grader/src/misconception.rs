//! Known misunderstandings. Each is replayed on the exercise, alone and with the others, and is
//! named only when the replay gives exactly the student's language.

use std::collections::HashMap;

use nerode_core::{Budget, Dfa, Edge, Language, Letter, Nfa, Predicate, Regex, StateId};
use nerode_formats::{Description, Reader, Source};
use nerode_solver::{Exercise, Kind, Stated};

use crate::paper::Paper;
use crate::working::{CLOSURE, FINALITY, Working};
use crate::{Finding, FindingKind};

/// Replays of a larger reference would cost more than they tell.
const MAX_STATES: usize = 64;
const REPLAY_STEPS: u64 = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Misconception {
    ClosureForgotten,
    FinalOnlyIfAll,
    FinalsSwapped,
    ComplementWithoutCompleting,
    OnlyEpsilon,
    Mirror,
    PrefixForFactor,
    SuffixForFactor,
    /// A factor anywhere, where it had to start or end the word.
    FactorForAffix,
    /// `BA*` for `A*B`.
    ArdenReversed,
    /// `ab*` for `(ab)*`.
    StarOnLastLetter,
    /// The given regex was read with the other meaning of `+`.
    OtherPlus,
}

impl Misconception {
    fn is_about_states(&self) -> bool {
        use Misconception::*;
        matches!(
            self,
            ClosureForgotten | FinalOnlyIfAll | FinalsSwapped | ComplementWithoutCompleting
        )
    }

    pub fn code(self) -> &'static str {
        match self {
            Self::ClosureForgotten => "closure-forgotten",
            Self::FinalOnlyIfAll => "final-only-if-all",
            Self::FinalsSwapped => "finals-swapped",
            Self::ComplementWithoutCompleting => "complement-without-completing",
            Self::OnlyEpsilon => "only-epsilon",
            Self::Mirror => "mirror-language",
            Self::PrefixForFactor => "prefix-for-factor",
            Self::SuffixForFactor => "suffix-for-factor",
            Self::FactorForAffix => "factor-for-affix",
            Self::ArdenReversed => "arden-reversed",
            Self::StarOnLastLetter => "star-on-last-letter",
            Self::OtherPlus => "other-plus",
        }
    }
}

type Replay = (Vec<Misconception>, Dfa);

/// Each language that some misconceptions give, with the fewest that give it.
#[derive(Default)]
pub(crate) struct Replays(HashMap<Dfa, Vec<Misconception>>);

impl Paper<'_> {
    pub(crate) fn name_misconceptions(&mut self, minimal: &Dfa, has_states: bool) {
        let replays =
            self.judge.replays.get_or_init(|| Replays::of(self.exercise).unwrap_or_default());
        let is_possible =
            |causes: &&Vec<_>| has_states || !causes.iter().any(Misconception::is_about_states);
        for &misconception in replays.0.get(minimal).filter(is_possible).into_iter().flatten() {
            self.name_misconception(misconception);
        }
    }

    /// Subsets that are written out show which rule was misapplied, where the language alone may fit
    /// several.
    pub(crate) fn confirm_misconceptions(&mut self, working: &Working) {
        let shown =
            [(CLOSURE, Misconception::ClosureForgotten), (FINALITY, Misconception::FinalOnlyIfAll)];
        for (rule, misconception) in shown.into_iter().filter(|_| working.is_complete) {
            if !working.has_habit(rule) {
                let kind = FindingKind::Misconception(misconception);
                self.findings.retain(|finding| finding.kind != kind);
            } else if rule == CLOSURE && working.slip_count() == 1 {
                self.name_misconception(misconception);
            }
        }
    }

    pub(crate) fn name_misconception(&mut self, misconception: Misconception) {
        let finding = Finding::note(FindingKind::Misconception(misconception));
        if !self.findings.contains(&finding) {
            self.findings.push(finding);
        }
    }
}

impl Replays {
    fn of(exercise: &Exercise) -> Option<Self> {
        let stated = exercise.given.main()?;
        let right = exercise
            .reference()
            .ok()?
            .minimal()
            .ok()
            .filter(|dfa| dfa.state_count() <= MAX_STATES)?;
        let mut replays: Vec<Replay> = vec![(Vec::new(), right.clone())];
        if matches!(exercise.kind, Kind::Determinize | Kind::RegexToDfa | Kind::RemoveEpsilon) {
            let has_subsets = exercise.kind != Kind::RemoveEpsilon;
            let faulty = faulty_subsets(stated.reference().ok()?.automaton.nfa()).into_iter();
            replays.extend(faulty.filter(|(causes, _)| {
                has_subsets || !causes.contains(&Misconception::FinalOnlyIfAll)
            }));
        }
        replays.extend(
            misreadings(exercise, stated, right)
                .into_iter()
                .map(|(misconception, dfa)| (vec![misconception], dfa)),
        );
        replays.extend(
            uncompleted_complement(right)
                .map(|dfa| (vec![Misconception::ComplementWithoutCompleting], dfa)),
        );

        type Change = fn(&Dfa) -> Option<Dfa>;
        let changes: [(Misconception, Change); 4] = [
            (Misconception::Mirror, |dfa| minimal(&dfa.to_nfa().reversed())),
            (Misconception::FinalsSwapped, |dfa| Some(dfa.complement())),
            (Misconception::FinalsSwapped, |dfa| Some(with_finals_swapped(&dfa.trimmed()))),
            (Misconception::OnlyEpsilon, |dfa| Some(with_epsilon_toggled(dfa))),
        ];
        for (misconception, change) in changes {
            let is_open =
                |(causes, _): &&Replay| causes.len() < 2 && !causes.contains(&misconception);
            let changed: Vec<Replay> = replays
                .iter()
                .filter(is_open)
                .filter_map(|(causes, dfa)| {
                    Some(([&causes[..], &[misconception]].concat(), change(dfa)?))
                })
                .collect();
            replays.extend(changed);
        }
        replays.sort_by_key(|(causes, _)| causes.len());
        let mut known = HashMap::new();
        // ∅ and Σ* come of too many things to be the sign of any, bar a slip on ε alone.
        for (causes, dfa) in replays.into_iter().filter(|(causes, dfa)| {
            dfa.state_count() > 1 || causes[..] == [Misconception::OnlyEpsilon]
        }) {
            known.entry(dfa).or_insert(causes);
        }
        Some(Self(known))
    }
}

fn minimal(nfa: &Nfa) -> Option<Dfa> {
    Some(nfa.determinize(&mut Budget::new(REPLAY_STEPS)).ok()?.minimized())
}

fn with_finals_swapped(dfa: &Dfa) -> Dfa {
    Dfa::from_fn(
        dfa.state_count(),
        dfa.letter_count(),
        dfa.initial(),
        |q, a| dfa.next(q, a),
        |q| !dfa.is_final(q),
    )
    .minimized()
}

fn with_epsilon_toggled(dfa: &Dfa) -> Dfa {
    let start = StateId::new(dfa.state_count());
    let old = |state| if state == start { dfa.initial() } else { state };
    Dfa::from_fn(
        start.index() + 1,
        dfa.letter_count(),
        start,
        |q, a| dfa.next(old(q), a),
        |q| dfa.is_final(old(q)) != (q == start),
    )
    .minimized()
}

/// Swapping the finals of the complement's automaton while it lacks its sink.
fn uncompleted_complement(right: &Dfa) -> Option<Dfa> {
    let complement = right.complement();
    complement.sink().map(|_| with_finals_swapped(&complement.trimmed()))
}

/// The subset construction without some of its ε-closures, or with finality by all the members.
fn faulty_subsets(nfa: &Nfa) -> Vec<Replay> {
    let mut replays = Vec::new();
    for (closes_start, closes_steps) in [(true, true), (false, true), (true, false), (false, false)]
    {
        let close =
            |states: Vec<StateId>, closes: bool| if closes { nfa.closure(states) } else { states };
        let edges = nfa.edges().iter().filter(|edge| edge.label.is_some());
        let edges = edges.flat_map(|edge| {
            close(vec![edge.to], closes_steps).into_iter().map(|to| Edge { to, ..*edge })
        });
        let plain = Nfa::new(
            nfa.state_count(),
            nfa.letter_count(),
            close(nfa.initials().to_vec(), closes_start),
            nfa.finals(),
            edges.collect(),
        );
        let Ok(subsets) = plain.subsets(&mut Budget::new(REPLAY_STEPS)) else { continue };
        let dfa = &subsets.dfa;
        let is_all_final = |state: StateId| {
            subsets.members[state.index()].iter().all(|&member| nfa.is_final(member))
        };
        let strict = Dfa::from_fn(
            dfa.state_count(),
            dfa.letter_count(),
            dfa.initial(),
            |q, a| dfa.next(q, a),
            is_all_final,
        );
        let forgotten = if closes_start && closes_steps {
            Vec::new()
        } else {
            vec![Misconception::ClosureForgotten]
        };
        replays.push((
            [&forgotten[..], &[Misconception::FinalOnlyIfAll]].concat(),
            strict.minimized(),
        ));
        replays.extend((!forgotten.is_empty()).then(|| (forgotten, dfa.minimized())));
    }
    replays
}

/// Other readings of the statement.
fn misreadings(exercise: &Exercise, stated: &Stated, right: &Dfa) -> Vec<(Misconception, Dfa)> {
    let letters = exercise.alphabet.len();
    let of_regex = |regex: &Regex| {
        Language::of_regex(regex, letters, &mut Budget::new(REPLAY_STEPS))
            .ok()?
            .known_minimal()
            .cloned()
    };
    let of_predicate =
        |predicate: &Predicate| predicate.to_dfa(letters, &mut Budget::new(REPLAY_STEPS)).ok();
    let mut found = Vec::new();
    // These kinds ask for another language than the one stated.
    let is_stated = !matches!(exercise.kind, Kind::Operation | Kind::Derivative);
    if let Some(regex) = stated.regex().filter(|regex| is_stated && regex.size() <= 2 * MAX_STATES)
    {
        found.extend(
            narrowed_stars(regex)
                .iter()
                .filter_map(of_regex)
                .map(|dfa| (Misconception::StarOnLastLetter, dfa)),
        );
        let text = Source::new(stated.text());
        let other =
            Reader::new(&text, &exercise.alphabet, exercise.settings.notation.other()).bare_regex();
        let other = other.filter(|_| !exercise.given.is_hidden && stated.text().contains('+'));
        found.extend(
            other
                .and_then(|other| of_regex(other.regex()))
                .map(|dfa| (Misconception::OtherPlus, dfa)),
        );
    }
    let predicate = match stated.description() {
        Description::Predicate(predicate) if is_stated => Some(predicate.clone()),
        _ => affix_predicates(right)
            .into_iter()
            .find(|predicate| of_predicate(predicate).as_ref() == Some(right)),
    };
    let variants = predicate.iter().flat_map(misplaced_factors);
    found.extend(
        variants
            .filter_map(|(misconception, variant)| Some((misconception, of_predicate(&variant)?))),
    );
    found
}

/// What the language may be, if it is about one factor: that factor is its first word.
fn affix_predicates(dfa: &Dfa) -> Vec<Predicate> {
    let first = dfa
        .states()
        .zip(dfa.access_words())
        .find(|&(state, _)| dfa.is_final(state))
        .and_then(|(_, word)| word);
    let builders: [fn(Vec<Letter>) -> Predicate; 3] =
        [Predicate::Contains, Predicate::StartsWith, Predicate::EndsWith];
    first.into_iter().flat_map(|word| builders.map(|build| build(word.clone()))).collect()
}

/// The predicate with one factor sought in the wrong place.
fn misplaced_factors(predicate: &Predicate) -> Vec<(Misconception, Predicate)> {
    let in_each = |parts: &[Predicate], rebuild: fn(Vec<Predicate>) -> Predicate| {
        let variants = parts.iter().enumerate().flat_map(|(at, part)| {
            misplaced_factors(part).into_iter().map(move |variant| (at, variant))
        });
        variants
            .map(|(at, (cause, part))| {
                (cause, rebuild([&parts[..at], &[part], &parts[at + 1..]].concat()))
            })
            .collect()
    };
    match predicate {
        Predicate::Contains(word) => vec![
            (Misconception::PrefixForFactor, Predicate::StartsWith(word.clone())),
            (Misconception::SuffixForFactor, Predicate::EndsWith(word.clone())),
        ],
        Predicate::StartsWith(word) | Predicate::EndsWith(word) => {
            vec![(Misconception::FactorForAffix, Predicate::Contains(word.clone()))]
        }
        Predicate::Not(inner) => in_each(std::slice::from_ref(inner), |parts| {
            Predicate::Not(Predicate::All(parts).into())
        }),
        Predicate::All(parts) => in_each(parts, Predicate::All),
        Predicate::Any(parts) => in_each(parts, Predicate::Any),
        _ => Vec::new(),
    }
}

/// The regex with one starred product starring its last factor only.
fn narrowed_stars(regex: &Regex) -> Vec<Regex> {
    let mut variants = Vec::new();
    if let Regex::Star(inner) = regex
        && let [head @ .., last] = inner.factors()
        && !head.is_empty()
    {
        variants.push(Regex::product_of([head, &[Regex::Star(last.clone().into())]].concat()));
    }
    for (position, child) in regex.children().iter().enumerate() {
        variants.extend(
            narrowed_stars(child).into_iter().map(|variant| regex.with_child(position, variant)),
        );
    }
    variants
}
