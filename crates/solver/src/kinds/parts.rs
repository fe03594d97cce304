//! An exercise in parts: each part's answer under its heading.

use crate::{Exercise, Solution, SolveError, Step};

pub(crate) fn solve(exercise: &Exercise) -> Result<Solution, SolveError> {
    let (mut answers, mut worked, mut steps) = (Vec::new(), Vec::new(), Vec::new());
    for part in &exercise.parts {
        let solution = part.solve()?;
        answers.push(format!("[{}]\n{}", part.id, solution.answer));
        worked.push(format!("[{}]\n{}", part.id, solution.worked_answer));
        steps.push(Step::Part(part.id.clone()));
        steps.extend(solution.steps);
    }
    Ok(Solution { answer: answers.join("\n"), worked_answer: worked.join("\n"), steps })
}
