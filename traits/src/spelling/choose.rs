//! Which names need a new spelling, and which one they get.

use super::Spelling;
use super::census::{Binder, Census, Event, Uses};
use crate::AnyName;
use crate::kernel::table::Table;
use crate::name::symbol::Word;

pub(super) struct Choices {
    /// Free names, each with its replacement.
    pub(super) free: Vec<(AnyName, AnyName)>,
    /// For each binder of the census, a name with its new spelling.
    pub(super) bound: Vec<Option<AnyName>>,
}

/// What is known of one spelling that the term has.
#[derive(Default)]
struct Usage {
    /// The uses of the free names that keep it.
    free: Uses,
    /// The binders in scope that keep it. Only the last can be used, or it would be captured.
    holders: Vec<usize>,
    /// The latest binder that kept it.
    keeper: Option<usize>,
    /// Its variants so far. They are no other name's spelling, so they capture nothing.
    variants: Vec<AnyName>,
    variants_in_use: usize,
    variants_tried: usize,
}

struct Chooser<'a> {
    spelling: &'a Spelling,
    words: Table<Word, Usage>,
    invented: Table<Word>,
}

pub(super) fn choose(spelling: &Spelling, census: Census) -> Choices {
    let mut chooser = Chooser {
        spelling,
        words: Table::default(),
        invented: Table::default(),
    };
    let bound = census.binders.iter().map(|binder| binder.name);
    for name in census.free.keys().chain(bound) {
        chooser.usage(name);
    }
    Choices {
        free: chooser.free(&census),
        bound: chooser.bound(&census),
    }
}

impl Chooser<'_> {
    fn usage(&mut self, name: AnyName) -> &mut Usage {
        self.words.get_or_push(name.symbol().word, Usage::default)
    }

    fn free(&mut self, census: &Census) -> Vec<(AnyName, AnyName)> {
        let mut replaced = Vec::new();
        // A block's member is printed with its index, which sets it apart.
        let names = census.free.iter().filter(|(name, _)| !name.is_member());
        let (generated, spelled): (Vec<_>, Vec<_>) = names.partition(|(x, _)| x.is_generated());
        for (name, uses) in spelled.into_iter().chain(generated) {
            let is_taken = self.is_reserved(name) || !self.usage(name).free.is_empty();
            if name.is_generated() && is_taken {
                replaced.push((name, self.variant(name).refresh()));
            } else {
                let free = &mut self.usage(name).free;
                free.extend_from_slice(uses);
                free.sort_unstable();
            }
        }
        replaced
    }

    fn bound(&mut self, census: &Census) -> Vec<Option<AnyName>> {
        let binders = &census.binders;
        let mut chosen: Vec<Option<AnyName>> = Vec::with_capacity(binders.len());
        let mut entered = Vec::new();
        for event in &census.events {
            match *event {
                Event::Enter(count) => {
                    let pattern = chosen.len()..chosen.len() + count;
                    for index in pattern.clone() {
                        let keeps = self.try_keep(binders, index, pattern.start);
                        chosen.push((!keeps).then(|| self.variant(binders[index].name)));
                    }
                    entered.push(pattern);
                }
                Event::Leave => {
                    for index in entered.pop().into_iter().flatten() {
                        let released = usize::from(chosen[index].is_some());
                        self.usage(binders[index].name).variants_in_use -= released;
                    }
                }
                Event::Bind(index) | Event::Unbind(index) if chosen[index].is_some() => {}
                Event::Bind(index) => self.usage(binders[index].name).holders.push(index),
                Event::Unbind(index) => _ = self.usage(binders[index].name).holders.pop(),
            }
        }
        chosen
    }

    /// Lets the binder at `index`, whose pattern begins at `first`, keep its spelling if it can.
    fn try_keep(&mut self, binders: &[Binder], index: usize, first: usize) -> bool {
        let binder = &binders[index];
        let is_reserved = self.is_reserved(binder.name);
        let usage = self.usage(binder.name);
        let uses = usage
            .holders
            .last()
            .map_or(&usage.free, |&holder| &binders[holder].uses);
        let captures = binder.scopes.iter().any(|&(from, until)| {
            uses.get(uses.partition_point(|&moment| moment < from))
                .is_some_and(|&m| m < until)
        });
        // A name that is never used, such as a wildcard, may be repeated in a pattern.
        let is_repeated = usage.keeper.is_some_and(|keeper| {
            keeper >= first && !(binders[keeper].uses.is_empty() && binder.uses.is_empty())
        });
        let keeps = !(is_reserved || captures || is_repeated);
        if keeps {
            usage.keeper = Some(index);
        }
        keeps
    }

    fn is_reserved(&self, name: AnyName) -> bool {
        self.spelling.reserved.contains(name.spelling())
    }

    /// Takes the first variant of `name`'s spelling that is not in use.
    fn variant(&mut self, name: AnyName) -> AnyName {
        let position = self.usage(name).variants_in_use;
        self.usage(name).variants_in_use += 1;
        while self.usage(name).variants.len() <= position {
            self.usage(name).variants_tried += 1;
            let attempt = self.usage(name).variants_tried;
            let mut text = (self.spelling.variant)(name.spelling(), attempt);
            // An honest function yields a free spelling before it has tried more than are taken.
            if attempt > self.words.len() + self.invented.len() + self.spelling.reserved.len() + 1 {
                text += &attempt.to_string();
            }
            let variant = AnyName::spelled(name.sort(), &text);
            let word = variant.symbol().word;
            let is_taken = self.words.get(word).is_some() || self.is_reserved(variant);
            if !is_taken && self.invented.insert(word) {
                self.usage(name).variants.push(variant);
            }
        }
        match self.usage(name).variants[position] {
            variant if variant.same_sort(name) => variant,
            variant => AnyName::spelled(name.sort(), variant.spelling()),
        }
    }
}
