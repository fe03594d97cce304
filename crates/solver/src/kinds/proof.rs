//! `match` with a word: the proof that the regex matches it.

use nerode_core::{Budget, Claim, MatchRule, Proof};
use nerode_formats::write;

use crate::{Exercise, Outline, Solution, SolveError, Step};

/// Proofs are built and printed recursively.
const MAX_WORD: usize = 100;

impl Exercise {
    /// What is to be proved.
    pub fn claim(&self) -> Result<Claim, SolveError> {
        let word = self.given.word.as_ref().ok_or(SolveError::NothingGiven)?;
        if word.len() > MAX_WORD {
            Err(SolveError::TooLarge)
        } else {
            Ok(Claim::new(self.regex()?, word))
        }
    }

    pub fn print_claim(&self, claim: &Claim) -> String {
        format!("{} ⊢ {}", self.print(claim.regex()), write::word(claim.word(), &self.alphabet))
    }

    /// One node of a proof.
    pub fn print_inference(&self, claim: &Claim, rule: MatchRule) -> String {
        format!("{}  ({})", self.print_claim(claim), rule.name())
    }
}

pub(crate) fn solve(exercise: &Exercise, budget: &mut Budget) -> Result<Solution, SolveError> {
    fn outline(exercise: &Exercise, proof: &Proof) -> Outline {
        Outline::new(
            exercise.print_inference(&proof.claim, proof.rule),
            proof.premises.iter().map(|premise| outline(exercise, premise)).collect(),
        )
    }
    fn indented(outline: &Outline, depth: usize) -> String {
        outline
            .children
            .iter()
            .fold(format!("{}{}\n", "  ".repeat(depth), outline.label), |text, child| {
                text + &indented(child, depth + 1)
            })
    }
    let proof =
        exercise.claim()?.prove(exercise.alphabet.len(), budget)?.ok_or(SolveError::NoAnswer)?;
    let tree = outline(exercise, &proof);
    let answer = indented(&tree, 0);
    Ok(Solution { worked_answer: answer.clone(), answer, steps: vec![Step::Tree(tree)] })
}
