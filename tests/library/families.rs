//! Families as keys.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use nomina::{Family, prelude::*};

enum Channel {}

#[test]
fn families_of_different_origins_hash_apart_and_equal_ones_alike() {
    let [x, y] = ["x", "y"].map(Name::<Channel>::new);
    let family = |n: u32| Family::new(x.free_names(), move |_| (n, x));
    let (families, hasher) = (Vec::from_iter((0..100).map(family)), RandomState::new());
    let count =
        |hash: &dyn Fn(&Family<_>) -> u64| HashSet::<_>::from_iter(families.iter().map(hash)).len();
    assert_eq!(count(&|family| hasher.hash_one(family)), 100);
    assert_eq!(
        count(&|family| hasher.hash_one(Abs::new(x, family.clone()))),
        100
    );

    let (one, renamed) = (families[0].clone(), families[0].rename(x, y));
    assert_eq!(hasher.hash_one(renamed.rename(y, x)), hasher.hash_one(&one));
    let (left, right) = (Abs::new(x, one), Abs::new(y, renamed));
    assert!(left == right && hasher.hash_one(left) == hasher.hash_one(right));
}
