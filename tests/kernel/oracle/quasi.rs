//! Quasi-terms: raw trees, on which each operator is its definition. Nothing here is shared,
//! cached or delayed, and all that it takes from nomina is names.

use std::collections::{HashMap, HashSet};

use nomina::AnyName;

use super::language::{Symbol, refresh, spelled};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Quasi {
    Var(AnyName),
    /// A name in a place that has no room for a term.
    Name(AnyName),
    Op(Symbol, Vec<Quasi>),
    Abs(Binding, Box<Quasi>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Binding {
    Name(AnyName),
    Embed(Box<Quasi>),
    Tuple(Vec<Binding>),
    Telescope(Vec<Binding>),
    Rec(Box<Binding>),
}

/// A parallel substitution. A bare name is put in as a `Quasi::Var`.
pub type Map = HashMap<AnyName, Quasi>;

/// Pairs of a binder and its new name, the innermost last.
type Scope = Vec<(AnyName, AnyName)>;

impl Quasi {
    /// The variant whose binders are all new, and so differ from each other and all free names.
    pub fn apart(&self) -> Quasi {
        self.rebind(&mut Scope::new(), &mut refresh)
    }

    /// The variant whose binders are numbered: one tree for each alpha-equivalence class.
    pub fn canonical(&self) -> Quasi {
        let mut numbers = 0..;
        let mut number = |old| spelled(old, &format!("%{}", numbers.next().unwrap()));
        self.rebind(&mut Scope::new(), &mut number)
    }

    /// Gives each binder, and what it binds, the name that `choose` picks.
    fn rebind(&self, scope: &mut Scope, choose: &mut dyn FnMut(AnyName) -> AnyName) -> Quasi {
        let look_up = |name| {
            let innermost = scope.iter().rfind(|(old, _)| *old == name);
            innermost.map_or(name, |&(_, new)| new)
        };
        match self {
            Quasi::Var(name) => Quasi::Var(look_up(*name)),
            Quasi::Name(name) => Quasi::Name(look_up(*name)),
            Quasi::Op(symbol, inputs) => {
                let inputs = inputs.iter().map(|input| input.rebind(scope, choose));
                Quasi::Op(*symbol, inputs.collect())
            }
            Quasi::Abs(binding, body) => {
                let own: Scope = (binding.names().into_iter())
                    .map(|old| (old, choose(old)))
                    .collect();
                let binding = binding.rebind(&own, scope, choose);
                scope.extend(&own);
                let body = body.rebind(scope, choose);
                scope.truncate(scope.len() - own.len());
                Quasi::Abs(binding, body.into())
            }
        }
    }

    /// In the order of their first occurrence.
    pub fn free_names(&self) -> Vec<AnyName> {
        let apart = self.apart();
        let mut seen: HashSet<_> = apart.binders().into_iter().collect();
        apart
            .occurrences()
            .filter(|name| seen.insert(*name))
            .collect()
    }

    /// Free and bound.
    pub fn occurrences(&self) -> impl Iterator<Item = AnyName> {
        self.nodes().into_iter().filter_map(|node| match node {
            Quasi::Var(name) | Quasi::Name(name) => Some(*name),
            _ => None,
        })
    }

    pub fn subst(&self, map: &Map) -> Quasi {
        self.apart().graft(map)
    }

    /// Replaces names with no regard for binders.
    pub fn graft(&self, map: &Map) -> Quasi {
        self.bottom_up(&mut |node| match &node {
            Quasi::Var(name) => map.get(name).cloned().unwrap_or(node),
            Quasi::Name(name) => match map.get(name) {
                Some(Quasi::Var(new)) => Quasi::Name(*new),
                _ => node,
            },
            _ => node,
        })
    }

    /// Changes every name, also in binders.
    pub fn map_names(&self, change: &dyn Fn(AnyName) -> AnyName) -> Quasi {
        self.bottom_up(&mut |node| match node {
            Quasi::Var(name) => Quasi::Var(change(name)),
            Quasi::Name(name) => Quasi::Name(change(name)),
            Quasi::Abs(binding, body) => Quasi::Abs(binding.map(change, &mut Quasi::clone), body),
            op => op,
        })
    }

    pub fn bottom_up(&self, rule: &mut dyn FnMut(Quasi) -> Quasi) -> Quasi {
        let rebuilt = match self {
            Quasi::Var(_) | Quasi::Name(_) => self.clone(),
            Quasi::Op(symbol, inputs) => {
                Quasi::Op(*symbol, inputs.iter().map(|t| t.bottom_up(rule)).collect())
            }
            Quasi::Abs(binding, body) => Quasi::Abs(
                binding.map(&|name| name, &mut |term| term.bottom_up(rule)),
                body.bottom_up(rule).into(),
            ),
        };
        rule(rebuilt)
    }

    /// How many variables and operations there are.
    pub fn size(&self) -> usize {
        let nodes = self.nodes().into_iter();
        nodes.filter(|node| node.is_term()).count()
    }

    pub fn depth(&self) -> usize {
        let below = self.children().into_iter().map(Quasi::depth).max();
        below.unwrap_or(0) + usize::from(self.is_term())
    }

    pub fn binders(&self) -> Vec<AnyName> {
        let own = |node: &Quasi| match node {
            Quasi::Abs(binding, _) => binding.names(),
            _ => Vec::new(),
        };
        self.nodes().into_iter().flat_map(own).collect()
    }

    /// Each before its children, from left to right.
    pub fn nodes(&self) -> Vec<&Quasi> {
        let (mut nodes, mut rest) = (Vec::new(), vec![self]);
        while let Some(node) = rest.pop() {
            nodes.push(node);
            rest.extend(node.children().into_iter().rev());
        }
        nodes
    }

    fn children(&self) -> Vec<&Quasi> {
        match self {
            Quasi::Var(_) | Quasi::Name(_) => Vec::new(),
            Quasi::Op(_, inputs) => inputs.iter().collect(),
            Quasi::Abs(binding, body) => [binding.embedded(), vec![body]].concat(),
        }
    }

    fn is_term(&self) -> bool {
        matches!(self, Quasi::Var(_) | Quasi::Op(..))
    }
}

impl Binding {
    pub fn names(&self) -> Vec<AnyName> {
        match self {
            Binding::Name(name) => vec![*name],
            _ => self.parts().iter().flat_map(Binding::names).collect(),
        }
    }

    pub fn embedded(&self) -> Vec<&Quasi> {
        match self {
            Binding::Embed(term) => vec![term],
            _ => self.parts().iter().flat_map(Binding::embedded).collect(),
        }
    }

    pub fn map(
        &self,
        name: &dyn Fn(AnyName) -> AnyName,
        term: &mut dyn FnMut(&Quasi) -> Quasi,
    ) -> Binding {
        match self {
            Binding::Name(old) => Binding::Name(name(*old)),
            Binding::Embed(old) => Binding::Embed(term(old).into()),
            _ => self.with_parts(self.parts().iter().map(|p| p.map(name, term)).collect()),
        }
    }

    /// The rules of scope. `own` has the new name for each of this binding's names.
    fn rebind(
        &self,
        mut own: &[(AnyName, AnyName)],
        scope: &mut Scope,
        choose: &mut dyn FnMut(AnyName) -> AnyName,
    ) -> Binding {
        match self {
            Binding::Name(_) => return Binding::Name(own[0].1),
            Binding::Embed(term) => return Binding::Embed(term.rebind(scope, choose).into()),
            _ => {}
        }
        let (outer, mut parts) = (scope.len(), Vec::new());
        if let Binding::Rec(_) = self {
            scope.extend(own);
        }
        for part in self.parts() {
            let of_part = own.split_off(..part.names().len()).unwrap();
            parts.push(part.rebind(of_part, scope, choose));
            if let Binding::Telescope(_) = self {
                scope.extend(of_part);
            }
        }
        scope.truncate(outer);
        self.with_parts(parts)
    }

    fn parts(&self) -> &[Binding] {
        match self {
            Binding::Name(_) | Binding::Embed(_) => &[],
            Binding::Tuple(parts) | Binding::Telescope(parts) => parts,
            Binding::Rec(group) => std::slice::from_ref(group),
        }
    }

    fn with_parts(&self, mut parts: Vec<Binding>) -> Binding {
        match self {
            Binding::Name(_) | Binding::Embed(_) => self.clone(),
            Binding::Tuple(_) => Binding::Tuple(parts),
            Binding::Telescope(_) => Binding::Telescope(parts),
            Binding::Rec(_) => Binding::Rec(parts.remove(0).into()),
        }
    }
}
