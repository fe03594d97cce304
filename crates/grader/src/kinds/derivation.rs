//! `derivation` and `ambiguity`. Each step is checked against the student's own form before it.

use nerode_core::{Rule, Symbol, Tree, Word};
use nerode_formats::{Derivation, NamedGrammar, Span, write};
use nerode_solver::Kind;

use crate::paper::{Marked, Paper, Stop};
use crate::working::Working;
use crate::{Finding, GrammarFault};

/// The tree of a longer derivation would be too deep to walk.
const MAX_STEPS: usize = 1000;
/// Two trees are the whole point: one alone, or the same one twice, is half of it at best.
const WITHOUT_SECOND_TREE: f64 = 0.75;

type Form = (Vec<Symbol>, Span);

struct Checker<'c, 'a> {
    paper: &'c mut Paper<'a>,
    grammar: &'a NamedGrammar,
    working: Working,
}

pub(super) fn mark(paper: &mut Paper) -> Marked {
    let (exercise, is_ambiguity) = (paper.exercise, paper.exercise.kind == Kind::Ambiguity);
    let grammar = exercise.stated()?.grammar().ok_or(Stop::Exhausted)?;
    let derivations = paper.read(|reader| reader.derivations(grammar))?;
    let mut checker = Checker { paper, grammar, working: Working::default() };
    let mut results: Vec<(Option<Word>, Option<Tree>, Span)> = Vec::new();
    for derivation in &derivations {
        results.push(match derivation {
            Derivation::Steps(forms) if forms.len() <= MAX_STEPS => checker.steps(forms)?,
            Derivation::Tree(tree, spans) => checker.tree(tree, spans),
            _ => return Err(Stop::Exhausted),
        });
    }
    let mut working = checker.working;
    let trees: Vec<&Tree> = results.iter().filter_map(|(_, tree, _)| tree.as_ref()).collect();
    paper.judgement.trees.extend(
        trees
            .iter()
            .filter(|_| paper.judge.keeps_drawings)
            .map(|tree| exercise.derivation_outline(tree, grammar)),
    );
    if is_ambiguity {
        let fault = match &results[..] {
            [(Some(first), ..), (Some(second), ..), ..] if first != second => {
                Some(GrammarFault::DifferentWords {
                    first: paper.spell(first),
                    second: paper.spell(second),
                })
            }
            [_] => Some(GrammarFault::OneTreeOnly),
            _ => (trees.len() == results.len() && trees.iter().all(|tree| *tree == trees[0]))
                .then_some(GrammarFault::SameTree),
        };
        paper.findings.extend(fault.map(|fault| {
            fault.error().at(results.last().map(|result| result.2)).costing(WITHOUT_SECOND_TREE)
        }));
    }
    working.reference_steps = exercise.solve()?.answer.matches('⇒').count();
    // A slip among sound steps stands for the step that it should have been.
    working.steps += working.slip_count().min(working.steps);
    working.is_complete = true;
    paper.weigh_as_result(working);
    Ok(())
}

impl Checker<'_, '_> {
    fn print(&self, form: &[Symbol]) -> String {
        write::sentential_form(form, &self.grammar.names, &self.paper.exercise.alphabet)
    }

    fn slip(&mut self, fault: GrammarFault, span: Span) {
        self.working.slip(fault.error().at(span));
    }

    fn check_start(&mut self, form: &[Symbol], span: Span) {
        if form != [Symbol::Variable(0)] {
            self.slip(GrammarFault::WrongStart { start: self.grammar.names[0].clone() }, span);
        }
    }

    /// The word reached, if it is one. A wrong end after a slip is that slip's consequence.
    fn check_end(&mut self, form: &[Symbol], span: Span, has_slipped: bool) -> Option<Word> {
        let letter = |symbol: &Symbol| {
            if let Symbol::Letter(letter) = *symbol {
                Some(letter).filter(|letter| letter.index() < self.paper.letters())
            } else {
                None
            }
        };
        let (word, wanted): (Option<Word>, _) =
            (form.iter().map(letter).collect(), self.paper.exercise.given.word.as_ref());
        if word.is_none() || wanted.is_some_and(|wanted| word.as_ref() != Some(wanted)) {
            let finding: Finding = GrammarFault::WrongEnd {
                reached: self.print(form),
                word: wanted.map(|word| self.paper.spell(word)),
            }
            .error()
            .at(span);
            if has_slipped {
                self.paper.findings.push(finding.excused())
            } else {
                self.working.slip(finding)
            }
        }
        word
    }

    /// Each position at which one rule turns `from` into `to`, with that rule.
    fn rewritings<'g>(rules: &'g [Rule], from: &[Symbol], to: &[Symbol]) -> Vec<(usize, &'g Rule)> {
        let shared = from.iter().zip(to).take_while(|(left, right)| left == right).count();
        let fits = |&(at, rule): &(usize, &Rule)| {
            from[at] == Symbol::Variable(rule.variable)
                && to[at..].strip_prefix(&rule.body[..]) == Some(&from[at + 1..])
        };
        (0..from.len().min(shared + 1))
            .flat_map(|at| rules.iter().map(move |rule| (at, rule)))
            .filter(fits)
            .collect()
    }

    fn steps(&mut self, forms: &[Form]) -> Marked<(Option<Word>, Option<Tree>, Span)> {
        let (Some((first, start)), Some((last, end))) = (forms.first(), forms.last()) else {
            return Err(Stop::Unreadable);
        };
        let (rules, slips) = (self.grammar.grammar.rules(), self.working.slip_count());
        self.check_start(first, *start);
        let mut moves = Vec::new();
        let mut is_leftmost = true;
        for pair in forms.windows(2) {
            let [(from, _), (to, span)] = pair else { continue };
            self.paper.budget.spend(from.len() * rules.len() * (1 + from.len() / 16))?;
            let options = Self::rewritings(rules, from, to);
            let leftmost = from.iter().position(|symbol| matches!(symbol, Symbol::Variable(_)));
            is_leftmost &= options.first().map(|&(at, _)| at) == leftmost;
            match (options.first(), leftmost) {
                (None, _) => self.slip(
                    GrammarFault::NoSuchStep { from: self.print(from), to: self.print(to) },
                    *span,
                ),
                (Some(&(at, _)), Some(first))
                    if at != first && self.paper.exercise.settings.require.leftmost =>
                {
                    let fault =
                        GrammarFault::NotLeftmost { variable: self.print(&from[first..=first]) };
                    self.working.habit("leftmost", fault.error().at(*span));
                }
                _ => {}
            }
            self.working.steps += usize::from(!options.is_empty());
            moves.push(options);
        }
        let is_sound =
            moves.iter().all(|options| !options.is_empty()) && first[..] == [Symbol::Variable(0)];
        let word = self.check_end(last, *end, self.working.slip_count() > slips && !is_sound);
        // `SS ⇒ SSS` does not say which variable grew: a derivation that is not leftmost is read as rightmost.
        let chosen = moves
            .iter()
            .filter_map(|options| if is_leftmost { options.first() } else { options.last() });
        let tree = (is_sound && word.is_some()).then(|| tree_of(chosen.copied()));
        Ok((word, tree, *start))
    }

    fn tree(&mut self, tree: &Tree, spans: &[Span]) -> (Option<Word>, Option<Tree>, Span) {
        let (root, slips) =
            (spans.first().copied().unwrap_or(self.paper.region), self.working.slip_count());
        self.check_start(&[tree.symbol], root);
        let (mut pending, mut spans) = (vec![tree], spans.iter());
        while let Some(node) = pending.pop() {
            let Symbol::Variable(variable) = node.symbol else { continue };
            let (rule, span) = (
                Rule { variable, body: node.children.iter().map(|child| child.symbol).collect() },
                spans.next().copied().unwrap_or(root),
            );
            if self.grammar.grammar.rules().contains(&rule) {
                self.working.steps += 1;
            } else {
                self.slip(
                    GrammarFault::NoSuchRule {
                        rule: format!(
                            "{} -> {}",
                            self.grammar.names[variable],
                            self.print(&rule.body)
                        ),
                    },
                    span,
                );
            }
            pending.extend(node.children.iter().rev());
        }
        let leaves: Vec<Symbol> = tree.word().into_iter().map(Symbol::Letter).collect();
        (self.check_end(&leaves, root, self.working.slip_count() > slips), Some(tree.clone()), root)
    }
}

fn tree_of<'g>(moves: impl Iterator<Item = (usize, &'g Rule)>) -> Tree {
    // Each node's symbol and children; a child always comes after its parent.
    let mut nodes = vec![(Symbol::Variable(0), 0..0)];
    let mut form = vec![0];
    for (at, rule) in moves {
        let children = nodes.len()..nodes.len() + rule.body.len();
        nodes[form[at]].1 = children.clone();
        nodes.extend(rule.body.iter().map(|&symbol| (symbol, 0..0)));
        form.splice(at..=at, children);
    }
    fn build(nodes: &[(Symbol, std::ops::Range<usize>)], at: usize) -> Tree {
        Tree {
            symbol: nodes[at].0,
            children: nodes[at].1.clone().map(|child| build(nodes, child)).collect(),
        }
    }
    build(&nodes, 0)
}
