//! `arden`: every line must hold in the least solution of the student's system so far, and then
//! takes the place of that unknown's equation.

use nerode_core::{Budget, Difference, Language, LinearForm, Orientation, StateId, System};
use nerode_formats::{Equation, Equations, Span, write};

use crate::assess::has_foreign;
use crate::paper::{Marked, Paper, Stop};
use crate::working::Working;
use crate::{Effort, Finding, FindingKind, Misconception};

const SOLVING_STEPS: u64 = 2_000_000;
/// What a derivation can earn without its result.
const MOST_WITHOUT_RESULT: f64 = 0.75;

pub(super) fn mark(paper: &mut Paper) -> Marked {
    paper.has_regexes = true;
    let equations = read(paper)?;
    let system = starting_system(paper, &equations)?;
    let is_result = |line: &&Equation| {
        line.unknown.is_none_or(|unknown| system.goal == LinearForm::unknowns([unknown]))
    };
    let result = equations
        .lines
        .iter()
        .rfind(|line| is_result(line) && line.regex.is_some())
        .and_then(|line| line.regex.as_ref());
    if result.is_some_and(|result| !has_foreign(result.regex(), paper.letters())) {
        paper.forgive_reading();
    }
    result.map(|result| paper.assess_regex(result)).transpose()?;

    let given = system.clone();
    let mut checker = Checker {
        paper,
        names: &equations.names,
        current: system.clone(),
        given,
        working: Working::default(),
        seen: Vec::new(),
        guesses: 0,
    };
    let checked = equations.lines.iter().try_for_each(|line| checker.line(line));
    let Checker { mut working, seen, guesses, .. } = checker;
    if checked.is_err() && result.is_some() && !paper.exercise.settings.require.method {
        // The result is decided; working too large to check must not undo that.
        return Ok(());
    }
    checked?;
    measure(paper, &system, &seen, guesses, &mut working)?;
    if result.is_none() {
        unsolved(paper, &equations, &system, &working);
        // What is left undone is charged above, and there is no right result to forgive a slip.
        (working.steps, working.is_complete) = (working.reference_steps, true);
        paper.weigh_as_result(working);
    } else {
        let is_bare = equations.lines.len() == 1
            && (!working.is_complete || !paper.exercise.settings.require.method);
        paper.weigh((!is_bare).then_some(working));
    }
    Ok(())
}

/// Working that cannot be read does not cost a readable result its marks, unless it is required.
fn read(paper: &mut Paper) -> Marked<Equations> {
    let names = match paper.exercise.is_given_as_equations() {
        true => paper.exercise.unknowns()?,
        false => paper.reference()?.automaton.names(),
    };
    let whole = paper.read(|reader| reader.equations(&names));
    if whole.is_ok() || paper.exercise.settings.require.method {
        return whole;
    }
    let last_line = paper.reader(paper.region).last_line().ok_or(Stop::Unreadable)?;
    let is_above = |span: Option<Span>| span.is_some_and(|span| span.start() < last_line.start());
    let alone = paper
        .reader(last_line)
        .equations(&names)
        .filter(|_| paper.findings.iter().all(|finding| is_above(finding.span)));
    let goal = paper.exercise.system(Orientation::Right)?.goal;
    let is_result = |line: &Equation| {
        line.regex.is_some()
            && line.unknown.is_none_or(|unknown| goal == LinearForm::unknowns([unknown]))
    };
    let alone =
        alone.filter(|alone| alone.lines.last().is_some_and(is_result)).ok_or(Stop::Unreadable)?;
    paper.forgive_reading();
    Ok(alone)
}

/// The given's system on the side that the student uses; or their own, if they name other unknowns.
fn starting_system(paper: &Paper, equations: &Equations) -> Marked<System> {
    let right = paper.exercise.system(Orientation::Right)?;
    let solves = |system: &System| {
        equations
            .lines
            .iter()
            .any(|line| line.unknown.is_none_or(|x| system.goal.coefficients.contains_key(&x)))
    };
    let side = equations.orientation.unwrap_or(if solves(&right) {
        right.orientation
    } else {
        Orientation::Left
    });
    let given = paper.exercise.system(side)?;
    if equations.names.len() == given.equations.len() && given.orientation == side {
        return Ok(given);
    }
    let mut own = equations.system();
    if side == Orientation::Left && equations.lines.iter().all(|line| line.unknown.is_some()) {
        own.goal = LinearForm::unknowns(equations.lines.last().and_then(|line| line.unknown));
    }
    Ok(own)
}

/// How much was done, against the lines of the reference solution.
fn measure(
    paper: &mut Paper,
    system: &System,
    seen: &[(Option<StateId>, LinearForm)],
    guesses: usize,
    working: &mut Working,
) -> Marked {
    let given = paper.exercise.system(system.orientation)?;
    let is_own_system = *system != given;
    let describes = |paper: &mut Paper| {
        Ok::<_, Stop>(
            value(paper, system, &system.goal)?
                .equals(&paper.reference()?.language, &mut paper.budget)?,
        )
    };
    working.covers_result = !is_own_system || describes(paper)?;

    let is_restated = |(unknown, form): &&(Option<StateId>, LinearForm)| {
        *form == *unknown.map_or(&system.goal, |x| &system.equations[x.index()])
    };
    let needed = system.needed_unknowns();
    let alive = system.evaluate(&system.goal, paper.letters(), &mut paper.budget)?.useful();
    let useful: Vec<StateId> =
        needed.into_iter().filter(|unknown| alive[unknown.index()]).collect();
    let moves = given
        .eliminate(paper.letters(), &mut Budget::new(SOLVING_STEPS))
        .map_or(usize::MAX / 2, |done| done.steps.len());
    // A system that is given need not be copied, and copying it earns nothing.
    let is_given = paper.exercise.is_given_as_equations();
    let written = if is_given { 0 } else { useful.len() };
    working.steps = seen.len() - if is_given { seen.iter().filter(is_restated).count() } else { 0 };
    // Students merge a substitution with the lemma that follows it: one line per unknown is enough.
    working.reference_steps = written + moves.min(useful.len()).max(1);
    let has_system =
        is_given || useful.iter().all(|&unknown| seen.iter().any(|(own, _)| *own == Some(unknown)));
    let needs_steps = useful.len() > 1 && moves > 2;
    let has_steps = working.steps > written + usize::from(needs_steps) || moves == 0;
    // A false result straight after the system earns what stopping at the system does.
    let sound = working.steps.saturating_sub(guesses);
    if needs_steps && guesses > 0 && sound <= written {
        working.least_loss = unsolved_share(sound, working.reference_steps);
    }
    working.is_complete = has_system && has_steps && working.covers_result;
    Ok(())
}

fn unsolved_share(steps: usize, reference_steps: usize) -> f64 {
    1.0 - MOST_WITHOUT_RESULT * (steps as f64 / reference_steps as f64).min(1.0)
}

fn unsolved(paper: &mut Paper, equations: &Equations, system: &System, working: &Working) {
    let sole =
        system.goal.coefficients.keys().next().filter(|_| system.goal.coefficients.len() == 1);
    let unknown =
        sole.map_or("L".to_owned(), |&unknown| spelling(paper, &equations.names, unknown));
    let finding = Finding::error(FindingKind::Unsolved { unknown })
        .at(equations.lines.last().map(|line| line.span));
    paper.findings.push(finding.costing(unsolved_share(working.steps, working.reference_steps)));
    if working.steps == 0 {
        paper.no_work(Effort::GivenCopied);
    }
}

fn spelling(paper: &Paper, names: &[String], unknown: StateId) -> String {
    let usual =
        paper.exercise.unknowns().ok().and_then(|usual| usual.get(unknown.index()).cloned());
    usual.unwrap_or_else(|| names[unknown.index()].clone())
}

fn value(paper: &mut Paper, system: &System, form: &LinearForm) -> Marked<Language> {
    let nfa = system.evaluate(form, paper.letters(), &mut paper.budget)?;
    paper.budget.spend(nfa.state_count() * 100)?;
    Ok(Language::of_nfa(&nfa))
}

struct Checker<'c, 'a> {
    paper: &'c mut Paper<'a>,
    names: &'c [String],
    given: System,
    current: System,
    working: Working,
    /// The distinct lines so far.
    seen: Vec<(Option<StateId>, LinearForm)>,
    /// The false lines, past the system, that claim to have solved for an unknown.
    guesses: usize,
}

impl Checker<'_, '_> {
    fn line(&mut self, line: &Equation) -> Marked {
        let entry = (line.unknown, line.form.clone());
        let is_first = self.seen.iter().all(|(unknown, _)| *unknown != line.unknown);
        if self.seen.contains(&entry)
            || line.unknown.is_some_and(|unknown| line.form == LinearForm::unknowns([unknown]))
        {
            return Ok(());
        }
        self.seen.push(entry);
        let old = line
            .unknown
            .map_or(&self.current.goal, |unknown| &self.current.equations[unknown.index()])
            .clone();
        if old == line.form {
            return Ok(());
        }
        let mut next = self.current.clone();
        *line.unknown.map_or(&mut next.goal, |unknown| &mut next.equations[unknown.index()]) =
            line.form.clone();

        let (value_before, difference) = Self::test(self.paper, &self.current, line)?;
        match difference.first() {
            // A true line may still say less than the equation it would replace.
            None if !Self::left_side(self.paper, &next, line)?
                .equals(&value_before, &mut self.paper.budget)? =>
            {
                return Ok(());
            }
            None => self.note_epsilon(line, &old),
            // A student who returns to the truth after a slip is not charged a second time.
            Some(_)
                if self.working.slip_count() > 0
                    && Self::test(self.paper, &self.given, line)?.1.is_empty() => {}
            Some((word, is_left)) => {
                let finding = self.slip(line, &old, is_first, self.paper.spell(word), is_left);
                self.working.slip(finding.at(line.span));
                let is_past_system = !is_first || line.unknown.is_none();
                self.guesses += usize::from(is_past_system && line.regex.is_some());
                self.name_reversed_lemma(line, &old)?;
            }
        }
        self.current = next;
        Ok(())
    }

    fn left_side(paper: &mut Paper, system: &System, line: &Equation) -> Marked<Language> {
        value(
            paper,
            system,
            &line.unknown.map_or(system.goal.clone(), |unknown| LinearForm::unknowns([unknown])),
        )
    }

    /// The value of the left side in `system`, and how the right side differs from it.
    fn test(paper: &mut Paper, system: &System, line: &Equation) -> Marked<(Language, Difference)> {
        let left = Self::left_side(paper, system, line)?;
        let difference = left.compare(&value(paper, system, &line.form)?, &mut paper.budget)?;
        Ok((left, difference))
    }

    fn slip(
        &self,
        line: &Equation,
        old: &LinearForm,
        is_first: bool,
        word: Vec<String>,
        is_left: bool,
    ) -> Finding {
        let exercise = self.paper.exercise;
        let left = self.paper.source.slice(line.span).split_once('=').map(|(left, _)| left.trim());
        let is_name = |text: &&str| {
            text.starts_with(char::is_uppercase)
                && text.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        let name = line.unknown.map_or("L".to_owned(), |unknown| {
            let own = left.filter(is_name).filter(|_| !is_first).map(str::to_owned);
            own.unwrap_or_else(|| spelling(self.paper, self.names, unknown))
        });
        let is_plain = line.form.terms().all(|(coefficient, _)| {
            coefficient.terms().iter().all(|term| term.children().is_empty())
        });
        if is_first
            && is_plain
            && line.unknown.is_some()
            && !exercise.is_given_as_equations()
            && self.given.equations.contains(old)
        {
            let names: Vec<String> = StateId::all(self.names.len())
                .map(|unknown| spelling(self.paper, self.names, unknown))
                .collect();
            let finding = Finding::error(FindingKind::WrongEquation {
                unknown: name.clone(),
                word,
                is_missing: is_left,
            });
            if old.terms().any(|(regex, _)| has_foreign(regex, exercise.alphabet.len())) {
                return finding;
            }
            let right = write::equation(
                old,
                self.current.orientation,
                &names,
                &exercise.alphabet,
                exercise.settings.notation,
            );
            return finding.expecting(format!("{name} = {right}"));
        }
        let text = self.paper.quote(line.right);
        let (holder, other) = if is_left { (name, text) } else { (text, name) };
        Finding::error(FindingKind::FalseEquality { holder, other, word })
    }

    /// The coefficient of an unknown in its own old equation, if the new line has got rid of it.
    fn eliminated<'f>(
        line: &Equation,
        old: &'f LinearForm,
    ) -> Option<(StateId, &'f nerode_core::Regex)> {
        let unknown =
            line.unknown.filter(|unknown| !line.form.coefficients.contains_key(unknown))?;
        Some((unknown, old.coefficients.get(&unknown)?))
    }

    fn note_epsilon(&mut self, line: &Equation, old: &LinearForm) {
        if let Some((unknown, _)) = Self::eliminated(line, old).filter(|(_, own)| own.is_nullable())
        {
            let unknown = spelling(self.paper, self.names, unknown);
            self.paper
                .findings
                .push(Finding::note(FindingKind::EpsilonInCoefficient { unknown }).at(line.span));
        }
    }

    /// Replays the lemma with the star on the wrong side of each term.
    fn name_reversed_lemma(&mut self, line: &Equation, old: &LinearForm) -> Marked {
        let Some((unknown, own)) = Self::eliminated(line, old) else { return Ok(()) };
        let mut rest = old.clone();
        rest.coefficients.remove(&unknown);
        let mut reversed = LinearForm::constant(nerode_core::Regex::Empty);
        let wrong_side = if self.current.orientation == Orientation::Right {
            Orientation::Left
        } else {
            Orientation::Right
        };
        reversed.add_multiple(&own.star(), &rest, wrong_side);
        if value(self.paper, &self.current, &reversed)?
            .equals(&value(self.paper, &self.current, &line.form)?, &mut self.paper.budget)?
        {
            self.paper.name_misconception(Misconception::ArdenReversed);
        }
        Ok(())
    }
}
