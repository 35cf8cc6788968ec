//! The storage of directories, tables, sets, bags and relations.

use rexx_unicode::RexxString;
use smallvec::SmallVec;

use crate::name::Map;
use crate::value::Value;

/// What an index is filed under.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    /// A string, or the result of an object's own `hashCode`.
    Bytes(RexxString),
    Address(usize),
}

impl Key {
    /// Files a string by its bytes, and any other object by its identity.
    #[inline]
    pub fn of(index: &Value) -> Self {
        match index {
            Value::Object(object) => Self::Address(std::rc::Rc::as_ptr(object).addr()),
            Value::Class(class) => Self::Address(std::rc::Rc::as_ptr(class).addr()),
            other => other.as_string().map_or(Self::Address(0), |string| Self::Bytes(string.into_owned())),
        }
    }
}

/// The value behind a string's HASHCODE.
pub fn string_hash(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |hash: u64, byte| hash.wrapping_mul(31).wrapping_add(*byte as i8 as u64))
}

#[derive(Clone)]
pub struct Pair {
    pub index: Value,
    pub item: Value,
}

#[derive(Clone, Default)]
pub struct Table {
    buckets: Map<Key, SmallVec<[Pair; 1]>>,
    count: usize,
}

impl Table {
    pub fn count(&self) -> usize {
        self.count
    }

    /// Returns the pairs that are filed under `key`, oldest first.
    #[inline]
    pub fn bucket(&self, key: &Key) -> &[Pair] {
        self.buckets.get(key).map_or(&[], |bucket| bucket)
    }

    pub fn add(&mut self, key: Key, index: Value, item: Value) {
        self.buckets.entry(key).or_default().push(Pair { index, item });
        self.count += 1;
    }

    /// Gives the pair at `place` in a bucket a new item, or adds a pair if there is none.
    #[inline]
    pub fn set(&mut self, key: Key, place: Option<usize>, index: &Value, item: Value) {
        match place.and_then(|place| self.buckets.get_mut(&key)?.get_mut(place)) {
            Some(pair) => pair.item = item,
            None => self.add(key, index.clone(), item),
        }
    }

    pub fn remove(&mut self, key: &Key, place: usize) -> Option<Value> {
        let bucket = self.buckets.get_mut(key).filter(|bucket| place < bucket.len())?;
        let pair = bucket.remove(place);
        if bucket.is_empty() {
            self.buckets.swap_remove(key);
        }
        self.count -= 1;
        Some(pair.item)
    }

    /// Returns each pair with its key and its place in the bucket.
    pub fn entries(&self) -> Vec<(Key, usize, Pair)> {
        let places = self
            .buckets
            .iter()
            .flat_map(|(key, bucket)| bucket.iter().enumerate().map(move |(place, pair)| (key, place, pair)));
        places.map(|(key, place, pair)| (key.clone(), place, pair.clone())).collect()
    }

    /// Returns every index and every item.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.buckets.values().flatten().flat_map(|pair| [&pair.index, &pair.item])
    }

    /// Looks up a string, as a directory does.
    pub fn entry(&self, index: &RexxString) -> Option<Value> {
        self.bucket(&Key::Bytes(index.clone())).first().map(|pair| pair.item.clone())
    }

    pub fn set_entry(&mut self, index: RexxString, item: Value) {
        self.set(Key::Bytes(index.clone()), Some(0), &index.into(), item);
    }
}
