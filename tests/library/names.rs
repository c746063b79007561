//! Sets of names, and names that change their sort.

use nomina::{AnyName, Block, prelude::*};

enum Source {}
enum Target {}

/// Names of every kind. Sets that are made of these agree on all others as they do on the last two.
fn names() -> [Name<Source>; 8] {
    let (x, y) = (Block::new("x"), Block::new("y"));
    [
        Name::new("x"),
        Name::fresh("x"),
        Name::fresh("x"),
        x.get(0u8),
        x.get(u128::MAX),
        y.get(0u8),
        x.get(1u8),
        y.get(1u8),
    ]
}

#[test]
fn a_difference_has_the_names_that_only_the_first_set_has() {
    let (names, mut rng) = (names(), fastrand::Rng::with_seed(0));
    let mut random = || {
        let blocks = ["x", "y"].into_iter().filter(|_| rng.bool());
        let mut set = blocks.fold(NameSet::new(), |set, spelling| {
            set.union(&Block::<Source>::new(spelling).into())
        });
        for &name in &names[..6] {
            match rng.bool() {
                true => set.insert(name),
                false => set.remove(name),
            };
        }
        set
    };
    for _ in 0..500 {
        let (left, right) = (random(), random());
        let difference = left.clone().difference(&right);
        for name in names {
            let expected = left.contains(name) && !right.contains(name);
            assert_eq!(difference.contains(name), expected, "{left:?} {right:?}");
        }
        let has_block = names[6..].iter().any(|&name| difference.contains(name));
        assert_eq!(difference.is_finite(), !has_block);
    }
}

#[test]
fn a_set_is_iterated_in_the_order_of_insertion() {
    let [a, b, c] = ["c", "a", "b"].map(|x| AnyName::from(Name::<Source>::new(x)));
    let set = NameSet::from_iter([a, b, c, a]);
    assert_eq!(Vec::from_iter(&set), [a, b, c]);
    assert_eq!(Vec::from_iter(set.iter().rev()), [c, b, a]);
    assert_eq!(
        Vec::from_iter(set.difference(&NameSet::from_iter([a]))),
        [b, c]
    );
}

#[test]
fn casting_is_a_bijection_that_keeps_spellings_and_indices() {
    let names = names();
    let cast = names.map(Name::cast::<Target>);
    assert_eq!(cast.map(Name::cast), names);
    assert_eq!(
        cast.map(|x| format!("{x:?}")),
        names.map(|x| format!("{x:?}"))
    );
    assert_eq!(cast[0], Name::new("x"));
    assert_eq!(cast[4], Block::new("x").get(u128::MAX));
    assert_eq!((names, cast).free_names().iter().len(), 2 * names.len());
}

#[test]
fn a_binder_does_not_bind_the_cast_of_its_name() {
    for name in names() {
        let abs = Abs::new(name, (name, name.cast::<Target>()));
        let (opened, body) = abs.open();
        assert_eq!(body, (opened, name.cast()));
        assert_eq!(abs.free_names(), name.cast::<Target>().free_names());
    }
}
