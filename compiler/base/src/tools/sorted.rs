//! Ordered maps and sets, and sorting, at little cost in build time.
//!
//! Every user builds this crate. The standard B-trees and sorts are compiled anew for each type and
//! closure, which made up a quarter of its code. These are sorted vectors, and share one sort.

use crate::loops::Loops;
use std::borrow::Borrow;
use std::cmp::Ordering;
use std::ops::Index;

/// A stable sort.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    for (one, other) in sorting_swaps(keys.len(), &|one, other| keys[one].cmp(&keys[other])) {
        items.swap(one, other);
    }
}

fn sorting_swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources = (0..count).collect_vec();
    sources.sort_unstable_by(|&one, &other| compare(one, other).then(one.cmp(&other)));
    let mut swaps = Vec::new();
    for start in 0..count {
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            swaps.push((at, source));
            at = source;
        }
        sources[at] = at;
    }
    swaps
}

/// The place of an item among `count` sorted ones, or the place where it belongs.
fn search(count: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}

#[derive(Clone)]
pub struct SortedSet<T>(Vec<T>);

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Ord> SortedSet<T> {
    fn find<Q: Ord + ?Sized>(&self, item: &Q) -> Result<usize, usize>
    where
        T: Borrow<Q>,
    {
        search(self.0.len(), &|at| self.0[at].borrow().cmp(item))
    }

    pub fn contains<Q: Ord + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.find(item).is_ok()
    }

    /// Whether `item` is new.
    pub fn insert(&mut self, item: T) -> bool {
        let Err(at) = self.find(&item) else { return false };
        self.0.insert(at, item);
        true
    }

    /// Whether `item` was there.
    pub fn remove(&mut self, item: &T) -> bool {
        let Ok(at) = self.find(item) else { return false };
        self.0.remove(at);
        true
    }

    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.iter().all(|item| other.contains(item))
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        !self.iter().any(|item| other.contains(item))
    }
}

impl<T: Ord> Extend<T> for SortedSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::default();
        set.extend(items);
        set
    }
}

#[derive(Clone)]
pub struct SortedMap<K, V> {
    keys: SortedSet<K>,
    values: Vec<V>,
}

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self { keys: SortedSet::default(), values: Vec::new() }
    }
}

impl<K: Ord, V> SortedMap<K, V> {
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.find(key).ok()?])
    }

    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.contains(key)
    }

    /// Gives the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.find(&key) {
            Ok(at) => Some(std::mem::replace(&mut self.values[at], value)),
            Err(at) => {
                self.keys.0.insert(at, key);
                self.values.insert(at, value);
                None
            }
        }
    }

    /// The value for `key`, which is `missing` if there was none.
    pub fn get_or_insert(&mut self, key: K, missing: V) -> &mut V {
        let place = self.keys.find(&key);
        let (Ok(at) | Err(at)) = place;
        if place.is_err() {
            self.keys.0.insert(at, key);
            self.values.insert(at, missing);
        }
        &mut self.values[at]
    }

    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert(key, V::default())
    }

    pub fn retain(&mut self, keeps: impl Fn(&V) -> bool) {
        for at in (0..self.len()).rev() {
            if !keeps(&self.values[at]) {
                self.keys.0.remove(at);
                self.values.remove(at);
            }
        }
    }

    pub fn keys(&self) -> std::slice::Iter<'_, K> {
        self.keys.iter()
    }

    pub fn values(&self) -> std::slice::Iter<'_, V> {
        self.values.iter()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        (0..self.len()).map(|at| (&self.keys.0[at], &self.values[at]))
    }

    pub fn into_values(self) -> std::vec::IntoIter<V> {
        self.values.into_iter()
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }
}

impl<K: Ord, V> Index<&K> for SortedMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for SortedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

#[cfg(test)]
mod tests {
    use super::{SortedMap, sort_by_key};
    use std::collections::BTreeMap;

    /// Keys in a scrambled order and with repeats, each beside its position.
    fn entries(count: usize) -> Vec<(usize, usize)> {
        (0..count).map(|at| (at * at * 7 % 23, at)).collect()
    }

    #[test]
    fn sorting_agrees_with_the_standard_stable_sort() {
        for count in 0..60 {
            let (mut ours, mut standard) = (entries(count), entries(count));
            sort_by_key(&mut ours, |&(key, _)| key);
            standard.sort_by_key(|&(key, _)| key);
            assert_eq!(ours, standard);
        }
    }

    #[test]
    fn a_map_agrees_with_the_standard_one() {
        let ours: SortedMap<_, _> = entries(60).into_iter().collect();
        let standard: BTreeMap<_, _> = entries(60).into_iter().collect();
        assert!(ours.iter().eq(&standard));
        assert!((0..25).all(|key| ours.get(&key) == standard.get(&key)));
    }
}
