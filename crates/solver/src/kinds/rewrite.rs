//! The kinds that turn a regex into another: `derivative`, `epsilon-free` and `parse-regex`.

use nerode_core::{Budget, Regex};
use nerode_formats::{NamedNfa, write};

use crate::given::SOLVING_STEPS;
use crate::{Exercise, Outline, Solution, SolveError, Step};

/// The regex, then its derivative by each prefix of the given word.
pub(super) fn derivatives(exercise: &Exercise) -> Result<Vec<Regex>, SolveError> {
    let (mut regexes, mut budget) = (vec![exercise.regex()?.clone()], Budget::new(SOLVING_STEPS));
    for &letter in exercise.given.word.iter().flatten() {
        let next = regexes[regexes.len() - 1].derivative(letter);
        budget.spend(next.size() * 100)?;
        regexes.push(next);
    }
    Ok(regexes)
}

pub(crate) fn derivative_automaton(exercise: &Exercise) -> Result<NamedNfa, SolveError> {
    let budget = &mut Budget::new(SOLVING_STEPS);
    Ok(NamedNfa::numbered(exercise.short_regex(budget)?.thompson(exercise.alphabet.len(), budget)?))
}

pub(super) fn derivative_steps(exercise: &Exercise) -> Result<Vec<Step>, SolveError> {
    let name = |number: usize| if number == 0 { "e".to_owned() } else { format!("e{number}") };
    let (regexes, letters) = (derivatives(exercise)?, exercise.given.word.iter().flatten());
    let step = |(at, &letter)| Step::Derivative {
        of: name(at),
        letter: write::word(&[letter], &exercise.alphabet),
        regex: exercise.print(&regexes[at + 1]),
        name: name(at + 1),
        is_new: true,
    };
    Ok(letters.enumerate().map(step).collect())
}

pub(crate) fn epsilon_free(
    exercise: &Exercise,
    budget: &mut Budget,
) -> Result<Solution, SolveError> {
    fn steps(
        exercise: &Exercise,
        regex: &Regex,
        budget: &mut Budget,
    ) -> Result<Vec<Step>, SolveError> {
        let inner = regex
            .children()
            .iter()
            .map(|child| steps(exercise, child, budget))
            .collect::<Result<Vec<_>, _>>()?;
        let (from, to) = (exercise.print(regex), exercise.print(&regex.epsilon_free(budget)?));
        Ok(inner
            .into_iter()
            .flatten()
            .chain((from != to).then_some(Step::Rewrite { from, to }))
            .collect())
    }
    let answer = exercise.print(&exercise.short_regex(budget)?) + "\n";
    Ok(Solution::of_text(steps(exercise, exercise.regex()?, budget)?, answer))
}

pub(crate) fn bracketed(exercise: &Exercise) -> Result<Solution, SolveError> {
    let regex = exercise.regex()?;
    let answer =
        write::bracketed_regex(regex, &exercise.alphabet, exercise.settings.notation) + "\n";
    Ok(Solution::of_text(vec![Step::Tree(exercise.outline(&regex.binary(true)))], answer))
}

impl Exercise {
    /// A regex's tree, with an operator at each node.
    pub fn outline(&self, regex: &Regex) -> Outline {
        let label = match regex {
            Regex::Concat(_) => "·".to_owned(),
            Regex::Union(_) => self
                .print(&Regex::Union([Regex::Empty, Regex::Empty].into()))
                .replace(['∅', ' '], ""),
            _ => self
                .print(&regex.map_children(|_| Regex::Epsilon))
                .trim_start_matches(if regex.children().is_empty() { "" } else { "ε" })
                .to_owned(),
        };
        Outline::new(label, regex.children().iter().map(|child| self.outline(child)).collect())
    }
}
