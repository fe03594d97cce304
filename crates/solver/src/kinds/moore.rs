//! `nerode` and `minimize`: Moore's rounds, then the classes or the quotient.

use nerode_core::{Budget, Dfa, Partition, StateId};
use nerode_formats::{NamedNfa, write};

use crate::{Exercise, Role, Solution, SolveError, Step};

pub(crate) fn nerode(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    let moore = Moore::run(exercise, false, budget)?;
    let own_states = exercise.reference()?.automaton.nfa().state_count();
    let answer = moore.classes(&moore.stable.restricted(own_states)) + "\n";
    let mut steps = moore.steps;
    steps.push(Step::Result(answer.trim_end().to_owned()));
    Ok(Solution { answer, worked_answer: moore.working, steps })
}

pub(crate) fn minimize(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    let moore = Moore::run(exercise, true, budget)?;
    let minimal = exercise.minimal_answer()?;
    let words = minimal.access_words();
    let classes = moore.stable.classes();
    let automaton = NamedNfa::of_dfa(&minimal, |state| {
        let word = words[state.index()].as_deref().unwrap_or_default();
        let member = moore.dfa.walk(moore.dfa.initial(), word).unwrap_or(moore.dfa.initial());
        moore.names.set(&moore.listed(&classes[moore.stable.class_of(member)]))
    });
    Ok(Solution::of_automaton(
        moore.steps,
        &moore.working,
        Role::Minimal,
        automaton,
        &exercise.alphabet,
    ))
}

struct Moore {
    /// The given automaton, completed.
    dfa: Dfa,
    names: NamedNfa,
    is_listed: Vec<bool>,
    stable: Partition,
    steps: Vec<Step>,
    working: String,
}

impl Moore {
    fn run(
        exercise: &Exercise,
        drop_inaccessible: bool,
        budget: &mut Budget,
    ) -> Result<Self, SolveError> {
        let given = &exercise.reference()?.automaton;
        let dfa = given.nfa().as_dfa().ok_or(SolveError::NothingGiven)?.completed();
        let names = NamedNfa::new(
            dfa.to_nfa(),
            given.names().into_iter().chain(["⊥".to_owned()]).take(dfa.state_count()).collect(),
        );
        let is_listed: Vec<bool> =
            names.nfa().accessible().into_iter().map(|seen| seen || !drop_inaccessible).collect();
        let mut moore = Self {
            stable: dfa.finality_partition(),
            dfa,
            names,
            is_listed,
            steps: Vec::new(),
            working: String::new(),
        };

        let name = |state| moore.names.name(state).into_owned();
        let dropped: Vec<String> = given
            .nfa()
            .states()
            .filter(|state| !moore.is_listed[state.index()])
            .map(name)
            .collect();
        let sink = moore
            .dfa
            .states()
            .nth(given.nfa().state_count())
            .filter(|sink| moore.is_listed[sink.index()])
            .map(name);
        moore.steps.extend((!dropped.is_empty()).then_some(Step::Inaccessible(dropped)));
        moore.steps.extend(sink.map(Step::SinkAdded));

        let mut splits = Vec::new();
        for number in 0.. {
            budget.spend(moore.dfa.state_count() * (moore.dfa.letter_count() + 20))?;
            let line = format!("P{number} = {}", moore.classes(&moore.stable));
            let next = moore.dfa.refine(&moore.stable);
            let coming = moore.splits(exercise, &next);
            let is_stable = coming.is_empty();
            moore.working += &format!("{line}\n");
            moore.steps.push(Step::Round {
                line,
                splits: std::mem::replace(&mut splits, coming),
                is_stable,
            });
            if is_stable {
                break;
            }
            moore.stable = next;
        }
        Ok(moore)
    }

    fn listed(&self, class: &[StateId]) -> Vec<StateId> {
        class.iter().copied().filter(|state| self.is_listed[state.index()]).collect()
    }

    fn classes(&self, partition: &Partition) -> String {
        let classes = partition
            .classes()
            .into_iter()
            .map(|class| self.listed(&class))
            .filter(|class| !class.is_empty());
        classes.map(|class| self.names.set(&class)).collect::<Vec<_>>().join(" ")
    }

    /// For each class that `next` splits, two of its states and a letter that parts them.
    fn splits(&self, exercise: &Exercise, next: &Partition) -> Vec<[String; 3]> {
        let split = |class: Vec<StateId>| {
            let class = self.listed(&class);
            let (&p, &q) = (class.first()?, class.iter().find(|&&q| !next.together(class[0], q))?);
            let class_after =
                |state, letter| self.dfa.next(state, letter).map(|to| self.stable.class_of(to));
            let letter = self
                .dfa
                .letters()
                .find(|&letter| class_after(p, letter) != class_after(q, letter))?;
            Some(
                [
                    self.names.name(p),
                    self.names.name(q),
                    write::letter(exercise.alphabet.name(letter)),
                ]
                .map(String::from),
            )
        };
        self.stable.classes().into_iter().filter_map(split).collect()
    }
}
