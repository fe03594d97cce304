//! Proofs that a regex matches a word, by the seven rules of the inductive definition.

use crate::{Budget, Exhausted, Letter, Regex, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatchRule {
    Empty,
    Char,
    Seq,
    OrLeft,
    OrRight,
    StarEmpty,
    StarSeq,
}

impl MatchRule {
    pub const ALL: [Self; 7] = [
        Self::Empty,
        Self::Char,
        Self::Seq,
        Self::OrLeft,
        Self::OrRight,
        Self::StarEmpty,
        Self::StarSeq,
    ];

    pub fn name(self) -> &'static str {
        ["Empty", "Char", "Seq", "OrLeft", "OrRight", "StarEmpty", "StarSeq"][self as usize]
    }
}

/// "This regex matches this word."
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    regex: Regex,
    word: Word,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    pub claim: Claim,
    pub rule: MatchRule,
    pub premises: Vec<Proof>,
}

impl Regex {
    /// Without the brackets that only say how a union or a product associates.
    pub fn flattened(&self) -> Regex {
        match self.map_children(Self::flattened) {
            Regex::Concat(parts) => Regex::Concat(
                parts
                    .iter()
                    .flat_map(|part| {
                        if let Regex::Concat(inner) = part {
                            inner
                        } else {
                            std::slice::from_ref(part)
                        }
                    })
                    .cloned()
                    .collect(),
            ),
            Regex::Union(parts) => Regex::Union(
                parts
                    .iter()
                    .flat_map(|part| {
                        if let Regex::Union(inner) = part {
                            inner
                        } else {
                            std::slice::from_ref(part)
                        }
                    })
                    .cloned()
                    .collect(),
            ),
            other => other,
        }
    }

    /// Every union and product of several parts as nested ones of two, grouped to the left or to the right.
    pub fn binary(&self, to_the_left: bool) -> Regex {
        let regex = self.map_children(|child| child.binary(to_the_left));
        let pair = |left, right| {
            if let Regex::Union(_) = regex {
                Regex::Union([left, right].into())
            } else {
                Regex::Concat([left, right].into())
            }
        };
        let parts = regex.children().iter().cloned();
        let nested = if to_the_left {
            parts.reduce(pair)
        } else {
            parts.rev().reduce(|right, left| pair(left, right))
        };
        nested.filter(|_| regex.children().len() > 2).unwrap_or_else(|| regex.clone())
    }
}

impl Claim {
    pub fn new(regex: &Regex, word: &[Letter]) -> Self {
        Self { regex: regex.flattened(), word: word.to_vec() }
    }

    pub fn regex(&self) -> &Regex {
        &self.regex
    }

    pub fn word(&self) -> &[Letter] {
        &self.word
    }

    /// Each list of premises from which `rule` gives this claim; none if the rule does not apply.
    /// A union or a product of several parts may be cut anywhere.
    pub fn premises(&self, rule: MatchRule) -> Vec<Vec<Claim>> {
        let word = &self.word[..];
        let claim = |regex: Regex, word: &[Letter]| Claim { regex, word: word.to_vec() };
        let splits = |left: Regex, right: Regex, least: usize| {
            (least..=word.len()).map(move |at| {
                vec![claim(left.clone(), &word[..at]), claim(right.clone(), &word[at..])]
            })
        };
        let axiom = |holds: bool| Vec::from_iter(holds.then(Vec::new));
        let cuts = 1..self.regex.children().len();
        match (rule, &self.regex) {
            (MatchRule::Empty, Regex::Epsilon) | (MatchRule::StarEmpty, Regex::Star(_)) => {
                axiom(word.is_empty())
            }
            (MatchRule::Char, Regex::Letter(letter)) => axiom(word == [*letter]),
            (MatchRule::Char, Regex::Class(letters)) => {
                axiom(word.len() == 1 && letters.contains(&word[0]))
            }
            (MatchRule::Seq, Regex::Concat(parts)) => cuts
                .flat_map(|cut| {
                    splits(
                        Regex::product_of(parts[..cut].to_vec()),
                        Regex::product_of(parts[cut..].to_vec()),
                        0,
                    )
                })
                .collect(),
            (MatchRule::OrLeft, Regex::Union(parts)) => {
                cuts.map(|cut| vec![claim(Regex::union_of(parts[..cut].to_vec()), word)]).collect()
            }
            (MatchRule::OrRight, Regex::Union(parts)) => {
                cuts.map(|cut| vec![claim(Regex::union_of(parts[cut..].to_vec()), word)]).collect()
            }
            // An empty first piece would make the claim its own premise.
            (MatchRule::StarSeq, Regex::Star(inner)) => {
                splits((**inner).clone(), self.regex.clone(), 1).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn holds(&self, letters: usize, budget: &mut Budget) -> Result<bool, Exhausted> {
        let nfa = self.regex.thompson(letters, budget)?;
        budget.spend(nfa.state_count() * self.word.len())?;
        Ok(nfa.accepts(&self.word))
    }

    /// `None` if the claim is false, or if the regex has a repetition, which no rule covers.
    pub fn prove(&self, letters: usize, budget: &mut Budget) -> Result<Option<Proof>, Exhausted> {
        for rule in MatchRule::ALL {
            for premises in self.premises(rule) {
                if premises
                    .iter()
                    .try_fold(true, |all, premise| Ok(all && premise.holds(letters, budget)?))?
                {
                    let proofs = premises
                        .iter()
                        .map(|premise| premise.prove(letters, budget))
                        .collect::<Result<Option<_>, _>>()?;
                    return Ok(proofs.map(|premises| Proof {
                        claim: self.clone(),
                        rule,
                        premises,
                    }));
                }
            }
        }
        Ok(None)
    }
}
