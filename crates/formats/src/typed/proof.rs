//! Matching proofs, one inference a line: `ab* ⊢ abb  (Seq)`, `Seq: abb ∈ ab*`.

use nerode_core::{Claim, MatchRule};

use super::split_once_any;
use crate::{IssueKind, Reader, Span, simple_key};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inference {
    pub claim: Claim,
    pub rule: MatchRule,
    pub span: Span,
}

/// The rule that a line names first or last, and the rest of the line.
fn rule_and_claim(line: &str) -> Option<(MatchRule, &str)> {
    let rule = |name: &str| {
        MatchRule::ALL.into_iter().find(|rule| simple_key(rule.name()) == simple_key(name))
    };
    let last = line
        .rmatch_indices([' ', '\t', '(', '['])
        .take(2)
        .filter_map(|(at, _)| Some((rule(&line[at..])?, line[..at].trim_end())))
        .last();
    let last = last.map(|(rule, rest)| {
        (
            rule,
            [" by", " par", ",", ":"]
                .iter()
                .find_map(|word| rest.strip_suffix(word))
                .unwrap_or(rest),
        )
    });
    last.or_else(|| {
        line.match_indices([' ', '\t', ':'])
            .take(2)
            .filter_map(|(at, _)| {
                Some((rule(&line[..at])?, line[at..].trim_start_matches([' ', '\t', ':'])))
            })
            .last()
    })
}

impl Reader<'_> {
    /// The order of the lines and their indentation are free.
    pub fn inferences(&mut self) -> Option<Vec<Inference>> {
        let lines = self.bounded(self.uncommented_lines());
        let titles = lines[..self.title_count(&lines)]
            .iter()
            .take_while(|line| rule_and_claim(line.trim()).is_none())
            .count();
        lines[..titles].iter().for_each(|title| self.report(IssueKind::LineSkipped, title.trim()));
        let inferences: Vec<Inference> =
            lines[titles..].iter().filter_map(|line| self.inference(line.trim())).collect();
        if inferences.is_empty() && self.checked(()).is_some() {
            self.reject(IssueKind::Empty)
        } else {
            self.checked(inferences)
        }
    }

    fn inference(&mut self, line: &str) -> Option<Inference> {
        let parts = rule_and_claim(line.trim_start_matches("- ")).and_then(|(rule, claim)| {
            let word_first =
                split_once_any(claim, &["∈", " in ", " dans "]).map(|(word, regex)| (regex, word));
            Some((
                rule,
                word_first.or_else(|| {
                    split_once_any(
                        claim,
                        &["⊢", "|-", "∋", "~", " matches ", " reconnaît ", " : ", "->", "→"],
                    )
                })?,
            ))
        });
        let (rule, (regex, word)) = parts
            .filter(|(_, (regex, _))| !regex.trim().is_empty())
            .or_else(|| self.fail(IssueKind::NotAnInference, line))?;
        let word = self.word_in(word.trim().trim_matches('"'));
        Some(Inference {
            claim: Claim::new(self.regex_in(regex.trim())?.regex(), &word),
            rule,
            span: self.span(line),
        })
    }
}
