//! The kinds whose answer is a list of short answers.

use nerode_core::{Budget, Dfa, Finder, Word};
use nerode_formats::{WordOrder, write};

use crate::given::SOLVING_STEPS;
use crate::{Evidence, Exercise, Kind, Lang, Question, Solution, SolveError, Step, Topic, Value};

type Questions = Result<Vec<Question>, SolveError>;

/// The run of a longer word is too long to read.
const MAX_RUN: usize = 20;

fn question(topic: Topic, value: Value) -> Question {
    Question { topic, value, evidence: None }
}

pub(crate) fn solve(exercise: &Exercise) -> Result<Solution, SolveError> {
    let questions = exercise.questions()?;
    let texts: Vec<String> =
        questions.iter().map(|question| exercise.print_value(question)).collect();
    let answer = super::lines(
        questions
            .iter()
            .zip(&texts)
            .map(|(question, text)| format!("{}: {text}", question.topic.label(Lang::En))),
    );
    let mut steps = if exercise.kind == Kind::Derivative {
        super::rewrite::derivative_steps(exercise)?
    } else {
        Vec::new()
    };
    steps.extend(
        questions.into_iter().zip(texts).map(|(question, text)| Step::Answer { question, text }),
    );
    Ok(Solution { worked_answer: answer.clone(), answer, steps })
}

impl Exercise {
    pub fn has_questions(&self) -> bool {
        use Kind::*;
        matches!(
            self.kind,
            EpsilonClosure | Equivalence | Properties | Membership | Words | WordSets | Derivative
        ) || self.given.line.is_some()
    }

    /// Empty for a kind that is not a list of questions.
    pub fn questions(&self) -> Questions {
        let budget = &mut Budget::new(SOLVING_STEPS);
        match self.kind {
            Kind::EpsilonClosure => self.closures(),
            Kind::Equivalence => self.equivalence(budget),
            Kind::Properties => Ok(super::properties::questions(
                self,
                &self.reference()?.automaton,
                self.reference()?.minimal()?,
            )),
            Kind::Membership => {
                self.given.words.iter().map(|word| self.membership(word, budget)).collect()
            }
            Kind::Words => self.words(self.reference()?.minimal()?, budget),
            Kind::WordSets => self.word_sets(budget),
            Kind::Derivative => {
                let derivative = self.short_regex(budget)?;
                let nullable = self
                    .ask
                    .nullable
                    .then(|| question(Topic::Nullable, Value::Flag(derivative.is_nullable())));
                Ok([question(Topic::Derivative, Value::Regex(derivative))]
                    .into_iter()
                    .chain(nullable)
                    .collect())
            }
            _ => self
                .given
                .line
                .as_ref()
                .map_or(Ok(Vec::new()), |line| self.first_match(line, budget)),
        }
    }

    /// A question's answer, as it is typed.
    pub fn print_value(&self, question: &Question) -> String {
        match &question.value {
            Value::Flag(flag) => (if *flag { "yes" } else { "no" }).to_owned(),
            Value::States(states) => self
                .reference()
                .map(|reference| reference.automaton.set(states))
                .unwrap_or_default(),
            Value::Words(words) if words.is_empty() => "∅".to_owned(),
            Value::Words(words) => {
                let separator = [", ", "; ", " "]
                    .into_iter()
                    .find(|sign| !self.alphabet.contains(&sign[..1]))
                    .unwrap_or(" ");
                words
                    .iter()
                    .map(|word| write::word(word, &self.alphabet))
                    .collect::<Vec<_>>()
                    .join(separator)
            }
            Value::Number(number) => number.clone(),
            Value::Regex(regex) => self.print(regex),
        }
    }

    fn closures(&self) -> Questions {
        let automaton = &self.reference()?.automaton;
        let closure = |state| match self.settings.conventions.is_closure_strict {
            true => automaton.nfa().strict_closure(state),
            false => automaton.nfa().closure([state]),
        };
        let name = |state| write::state_name(&automaton.name(state)).into_owned();
        Ok(automaton
            .nfa()
            .states()
            .map(|state| {
                question(Topic::Closure(state, name(state)), Value::States(closure(state)))
            })
            .collect())
    }

    fn equivalence(&self, budget: &mut Budget) -> Questions {
        let second = self.given.second().ok_or(SolveError::NothingGiven)?;
        let difference =
            self.reference()?.language.compare(&second.reference()?.language, budget)?;
        let evidence = difference.first().map_or(Evidence::SameMinimal, |(word, is_first)| {
            Evidence::OnlyIn { word: write::word(word, &self.alphabet), is_first }
        });
        let equal = Question {
            topic: Topic::Equal,
            value: Value::Flag(difference.is_empty()),
            evidence: Some(evidence),
        };
        Ok(vec![
            equal,
            question(
                Topic::Witness,
                Value::Words(
                    difference.first().map(|(word, _)| word.clone()).into_iter().collect(),
                ),
            ),
        ])
    }

    fn membership(&self, word: &Word, budget: &mut Budget) -> Result<Question, SolveError> {
        let stated = self.stated()?;
        let evidence = match (stated.grammar(), stated.description()) {
            _ if word.len() > MAX_RUN => None,
            (Some(grammar), _) => grammar
                .grammar
                .trees(word, budget)?
                .first()
                .map(|tree| Evidence::Derivation(self.print_derivation(tree, grammar))),
            (None, nerode_formats::Description::Automaton(_)) => {
                let automaton = &stated.reference()?.automaton;
                Some(Evidence::Run(
                    automaton
                        .nfa()
                        .run(word)
                        .sets
                        .iter()
                        .map(|states| automaton.set(states))
                        .collect(),
                ))
            }
            _ => None,
        };
        Ok(Question {
            topic: Topic::Membership(word.clone(), write::word(word, &self.alphabet)),
            value: Value::Flag(stated.contains(word, budget)?),
            evidence,
        })
    }

    fn words(&self, minimal: &Dfa, budget: &mut Budget) -> Questions {
        let ask = &self.ask;
        let lists = [
            (Topic::Inside, minimal, ask.inside),
            (Topic::Outside, &minimal.complement(), ask.outside),
            (Topic::Shortest, minimal, usize::from(ask.shortest)),
        ];
        let asked = lists.into_iter().filter(|&(.., count)| count > 0);
        let mut questions: Vec<Question> = asked
            .map(|(topic, dfa, count)| {
                question(topic, Value::Words(dfa.first_words(count, usize::MAX)))
            })
            .collect();
        if let Some(length) = ask.count {
            questions.push(question(
                Topic::Count(length),
                Value::Number(minimal.count_words(length, budget)?),
            ));
        }
        Ok(questions)
    }

    fn word_sets(&self, budget: &mut Budget) -> Questions {
        let mut questions = Vec::new();
        for (text, expression, order) in &self.ask.sets {
            let mut words = Vec::from_iter(expression.evaluate(budget)?);
            if *order != WordOrder::Lexicographic {
                words.sort_by_key(Vec::len);
            }
            questions.push(question(Topic::Set(text.clone(), *order), Value::Words(words)));
        }
        Ok(questions)
    }

    fn first_match(&self, line: &Word, budget: &mut Budget) -> Questions {
        let found =
            Finder::new(self.reference()?.automaton.nfa(), false, false, budget)?.first(line);
        let text = question(
            Topic::Match,
            Value::Words(found.iter().map(|range| line[range.clone()].to_vec()).collect()),
        );
        Ok(vec![
            text,
            question(
                Topic::MatchStart,
                Value::Number(found.map_or(0, |range| range.start + 1).to_string()),
            ),
        ])
    }
}
