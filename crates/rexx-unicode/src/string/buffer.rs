//! The bytes that long strings share, and what has been learnt about them.

use std::cell::{Cell, OnceCell, RefCell, RefMut};

use super::form::{Facts, Form, is_plain};
use super::index::{Index, Item};
use super::storage::Storage;
use crate::Error;
use crate::unicode::{is_inert_text, nfc};

pub(super) struct Buffer {
    storage: Storage,
    facts: Cell<Facts>,
    indexes: OnceCell<Box<RefCell<[Index; Item::COUNT]>>>,
}

impl Buffer {
    #[inline]
    pub(super) fn new(storage: Storage, facts: Facts) -> Self {
        Self { storage, facts: Cell::new(facts), indexes: OnceCell::new() }
    }

    #[inline]
    pub(super) fn as_bytes(&self) -> &[u8] {
        self.storage.as_slice()
    }

    #[inline]
    pub(super) fn facts(&self) -> Facts {
        self.facts.get()
    }

    /// Tells whether the bytes have this form, examining them at most once.
    #[inline]
    pub(super) fn has_form(&self, form: Form) -> bool {
        let facts = self.facts();
        facts.at_least >= form || (facts.at_most >= form && self.examine(form))
    }

    /// Records a form that the bytes are known to have.
    #[inline]
    pub(super) fn assume(&mut self, form: Form) {
        let facts = self.facts.get_mut();
        facts.at_least = facts.at_least.max(form);
    }

    #[inline]
    pub(super) fn index(&self, item: Item) -> RefMut<'_, Index> {
        let indexes = self.indexes.get_or_init(Box::default);
        RefMut::map(indexes.borrow_mut(), |indexes| &mut indexes[item as usize])
    }

    #[inline]
    pub(super) fn reserve(&mut self, additional: usize) -> Result<(), Error> {
        self.storage.reserve(additional)
    }

    /// Appends bytes that are known to have `tail_form`.
    #[inline]
    pub(super) fn push(&mut self, tail: &[u8], tail_form: Form) -> Result<(), Error> {
        let seam = self.storage.len();
        let facts = self.facts().joined(self.as_bytes(), tail, tail_form);
        self.storage.push(tail)?;
        self.facts.set(facts);
        self.reopen_seam(seam);
        Ok(())
    }

    /// Appends bytes that are at least inert, and so cannot interact with what is there.
    #[inline]
    pub(super) fn push_inert(&mut self, blank: bool, tail: &[u8], tail_form: Form) -> Result<(), Error> {
        self.storage.reserve(tail.len() + usize::from(blank))?;
        self.reopen_seam(self.storage.len());
        if blank {
            self.storage.push(b" ")?;
        }
        self.storage.push(tail)?;
        let facts = self.facts.get_mut();
        facts.at_least = facts.at_least.min(tail_form);
        Ok(())
    }

    /// Appends well-formed bytes to normalized ones, and normalizes the seam and all that follows.
    pub(super) fn push_normalizing(&mut self, tail: &[u8]) -> Result<(), Error> {
        if let Some(place) = nfc::place_of_mark(self.as_bytes(), tail) {
            self.storage.push(tail)?;
            self.storage.as_mut_slice()[place..].rotate_right(tail.len());
            self.reopen_seam(place);
            return Ok(());
        }
        let seam = nfc::last_starter(self.as_bytes());
        let mut joined = Storage::copy_of(&self.as_bytes()[seam..]);
        joined.push(tail)?;
        let mut normalized = Storage::new();
        nfc::normalize(joined.as_slice(), |piece| normalized.push(piece))?;

        self.reserve((seam + normalized.len()).saturating_sub(self.storage.len()))?;
        self.truncate(seam);
        self.storage.push(normalized.as_slice())?;
        // What came out may be inert again, and finding that out later would read the whole buffer.
        let is_inert = is_inert_text(normalized.as_slice());
        let facts = self.facts.get_mut();
        facts.at_least = facts.at_least.min(if is_inert { Form::Inert } else { Form::Normalized });
        Ok(())
    }

    /// Replaces the bytes at `offset` if there are enough, after which the whole has `form`.
    pub(super) fn overwrite(&mut self, offset: usize, new: &[u8], form: Form) -> bool {
        let rest = self.storage.as_mut_slice().get_mut(offset..);
        let Some(old) = rest.and_then(|rest| rest.get_mut(..new.len())) else { return false };
        old.copy_from_slice(new);
        self.facts.set(Facts::at_least(form));
        self.reopen_seam(offset);
        true
    }

    /// Replaces all the bytes, if the new ones fit in place and are plain where `form` asks for that.
    #[inline]
    pub(super) fn refill(&mut self, new: &[u8], form: Form) -> bool {
        let Storage::Small { len, bytes } = &mut self.storage else { return false };
        let Some(room) = bytes.get_mut(..new.len()).filter(|_| form == Form::Arbitrary || is_plain(new)) else {
            return false;
        };
        room.copy_from_slice(new);
        *len = new.len() as u8;
        self.facts.set(Facts::at_least(form));
        self.indexes.take();
        true
    }

    /// Drops bytes whose removal changes no fact, or that are about to be replaced.
    pub(super) fn truncate(&mut self, len: usize) {
        self.storage.truncate(len);
        self.reopen_seam(len);
    }

    #[inline]
    fn reopen_seam(&mut self, seam: usize) {
        // A mark can turn a blank into a word, so the byte before the seam is in doubt too.
        let offset = seam.saturating_sub(1);
        if let Some(indexes) = self.indexes.get_mut() {
            indexes.get_mut().iter_mut().for_each(|index| index.forget_from(offset));
        }
    }

    #[inline(never)]
    fn examine(&self, form: Form) -> bool {
        let mut facts = self.facts();
        facts.settle(self.as_bytes(), form);
        self.facts.set(facts);
        facts.at_least >= form
    }
}
