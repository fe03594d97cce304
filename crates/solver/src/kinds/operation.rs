//! `operation`: an automaton for a union, a complement, a star, an image and the rest.

use nerode_core::{Budget, Dfa, StateId};
use nerode_formats::{Description, NamedNfa, write};

use crate::given::SOLVING_STEPS;
use crate::{Exercise, Operation, Role, Solution, SolveError, Step};

impl Exercise {
    /// The two DFAs whose pairs of states are the working, if the operation is their product.
    pub fn factors(&self) -> Option<[&NamedNfa; 2]> {
        self.given.operation?.keeps()?;
        let [first, second] = [self.given.main(), self.given.second()].map(|stated| {
            let stated = stated
                .filter(|stated| matches!(stated.description(), Description::Automaton(_)))?;
            Some(&stated.reference().ok()?.automaton)
                .filter(|automaton| automaton.nfa().as_dfa().is_some())
        });
        Some([first?, second?])
    }
}

/// The textbook construction.
pub(crate) fn automaton(exercise: &Exercise) -> Result<NamedNfa, SolveError> {
    let (first, budget) = (exercise.stated()?.reference()?, &mut Budget::new(SOLVING_STEPS));
    let second = || exercise.given.second().ok_or(SolveError::NothingGiven)?.reference();
    let (nfa, names, morphism) =
        (first.automaton.nfa(), first.automaton.names(), &exercise.given.morphism);
    let operation = exercise.given.operation.ok_or(SolveError::NothingGiven)?;
    if let Some((factors, keeps)) = exercise.factors().zip(operation.keeps()) {
        return pairs(factors, keeps, budget);
    }
    let numbered = |dfa: Dfa| NamedNfa::numbered(dfa.minimized().without_sink().to_nfa());
    let keeps_names = matches!(exercise.stated()?.description(), Description::Automaton(_));
    let (nfa, names) = if keeps_names {
        (nfa.clone(), names)
    } else {
        (first.minimal()?.trimmed().to_nfa(), Vec::new())
    };
    Ok(match operation {
        Operation::Union => numbered(first.minimal()?.union(second()?.minimal()?, budget)?),
        Operation::Intersection => {
            numbered(first.minimal()?.intersection(second()?.minimal()?, budget)?)
        }
        Operation::Difference => numbered(first.minimal()?.minus(second()?.minimal()?, budget)?),
        Operation::Complement => match nfa.as_dfa().map(|dfa| dfa.complement()) {
            Some(dfa) if keeps_names => NamedNfa::of_dfa(&dfa, |state| {
                names.get(state.index()).map_or("⊥", String::as_str).to_owned()
            }),
            _ => numbered(first.minimal()?.complement()),
        },
        Operation::Concatenation => {
            NamedNfa::new(nfa.concatenation(&second()?.minimal()?.trimmed().to_nfa()), names)
        }
        Operation::Star => NamedNfa::new(nfa.star(), names),
        Operation::Mirror => NamedNfa::new(nfa.reversed(), names),
        Operation::Image => NamedNfa::new(nfa.image(morphism, exercise.alphabet.len()), names),
        Operation::InverseImage => NamedNfa::new(nfa.inverse_image(morphism), names),
    })
}

/// The accessible pairs, with `∅` for a side that has met a missing transition.
fn pairs(
    factors: [&NamedNfa; 2],
    keeps: fn(bool, bool) -> bool,
    budget: &mut Budget,
) -> Result<NamedNfa, SolveError> {
    let offset = factors[0].nfa().state_count();
    let subsets = factors[0].nfa().beside(factors[1].nfa()).subsets(budget)?;
    let sides = |state: StateId| {
        let members = || subsets.members[state.index()].iter().map(|member| member.index());
        [
            members().find(|&member| member < offset),
            members().find_map(|member| member.checked_sub(offset)),
        ]
        .map(|side| side.map(StateId::new))
    };
    let is_final = |state, side: usize| {
        sides(state)[side].is_some_and(|own| factors[side].nfa().is_final(own))
    };
    let dfa = &subsets.dfa;
    let product = Dfa::from_fn(
        dfa.state_count(),
        dfa.letter_count(),
        dfa.initial(),
        |q, a| dfa.next(q, a),
        |q| keeps(is_final(q, 0), is_final(q, 1)),
    );
    let name = |state, side: usize| {
        sides(state)[side].map_or("∅".to_owned(), |own| {
            write::state_name(&factors[side].name(own)).into_owned()
        })
    };
    Ok(NamedNfa::of_dfa(&product, |state| format!("({},{})", name(state, 0), name(state, 1))))
}

pub(crate) fn solve(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    let (mut built, require) = (exercise.reference()?.automaton.clone(), exercise.settings.require);
    let is_product = exercise.factors().is_some();
    if require.complete {
        let complete = built.nfa().completed();
        let names = built
            .names()
            .into_iter()
            .chain([(if is_product { "(∅,∅)" } else { "⊥" }).to_owned()])
            .take(complete.state_count());
        built = NamedNfa::new(complete.clone(), names.collect());
    }
    let role = if is_product { Role::Product } else { Role::Answer };
    let is_fit = !require.minimal
        && (!require.deterministic || built.nfa().as_dfa().is_some())
        && exercise.allow(built.nfa().state_count()).is_ok();
    if is_fit && !built.nfa().initials().is_empty() {
        return Ok(Solution::of_automaton(Vec::new(), "", role, built, &exercise.alphabet));
    }
    if !require.deterministic && !is_product {
        return super::construct::nfa(exercise, budget);
    }
    let minimal = exercise.minimal_answer()?;
    let result = match built.nfa().as_dfa().filter(|_| is_product) {
        Some(product) => NamedNfa::of_dfa(&minimal, |state| {
            built.name(super::subsets::first_alike(&minimal, state, &product)).into_owned()
        }),
        None => NamedNfa::numbered(minimal.to_nfa()),
    };
    Ok(Solution::of_automaton(
        vec![Step::Automaton(role, built)],
        "",
        Role::Minimal,
        result,
        &exercise.alphabet,
    ))
}
