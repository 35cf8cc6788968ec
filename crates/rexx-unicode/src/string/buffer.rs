//! The bytes that long strings share, and what has been learnt about them.

use std::cell::{Cell, OnceCell, RefCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

use super::form::{Facts, Form};
use super::index::{Index, Item};
use super::storage::{SMALL, Storage};
use crate::Error;
use crate::unicode::{is_inert_text, nfc};

pub(super) struct Buffer {
    storage: Storage,
    facts: Cell<Facts>,
    indexes: OnceCell<Box<RefCell<[Index; Item::ALL.len()]>>>,
}

impl Buffer {
    #[inline]
    pub(super) fn new(storage: Storage, facts: Facts) -> Self {
        Self { storage, facts: Cell::new(facts), indexes: OnceCell::new() }
    }

    /// This returns a pointer rather than a string, which would have to go through memory, and so
    /// would take the caller's short results there too.
    #[inline(never)]
    pub(super) fn copy_of(bytes: &[u8], form: Form) -> Rc<Self> {
        if bytes.len() > SMALL {
            return Self::taking(&mut bytes.to_vec(), form);
        }
        // Filled where it will stay, the buffer is written only once.
        let mut buffer = Rc::new(Self::new(Storage::new(), Facts::at_least(form)));
        if let Some(buffer) = Rc::get_mut(&mut buffer) {
            buffer.storage.push_reserved(bytes);
        }
        buffer
    }

    #[inline(never)]
    pub(super) fn taking(bytes: &mut Vec<u8>, form: Form) -> Rc<Self> {
        Rc::new(Self::new(Storage::Large(std::mem::take(bytes)), Facts::at_least(form)))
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

    /// Appends pieces for which room has been made. Either their `form` is at least inert, so that
    /// they cannot interact with what is there, or the facts are vague.
    #[inline(always)]
    pub(super) fn push_all(&mut self, pieces: &[(bool, &[u8])], form: Form) {
        self.reopen_seam(self.storage.len());
        for &(blank, piece) in pieces {
            if blank {
                self.storage.push_reserved(b" ");
            }
            self.storage.push_reserved(piece);
        }
        let facts = self.facts.get_mut();
        facts.at_least = facts.at_least.min(form);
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

    /// Puts `new` in place of `range`, after which `facts` describe the whole.
    #[inline]
    pub(super) fn replace(&mut self, range: Range<usize>, new: &[u8], facts: Facts) -> Result<(), Error> {
        self.storage.replace(range.clone(), new)?;
        self.facts.set(facts);
        self.follow_edit(range, new.len());
        Ok(())
    }

    /// Takes over what `original` knows. These are its well-formed bytes, with `new_len` others in
    /// place of `range`.
    pub(super) fn inherit(&mut self, original: &Self, range: Range<usize>, new_len: usize) {
        self.facts.set(original.facts().edited(self.facts().at_least));
        self.indexes = original.indexes.clone();
        self.follow_edit(range, new_len);
    }

    /// Replaces all the bytes with some that have `form`, if they fit in place.
    #[inline]
    pub(super) fn refill(&mut self, new: &[u8], form: Form) -> bool {
        let fits = self.storage.refill(new);
        if fits {
            self.facts.set(Facts::at_least(form));
            self.indexes.take();
        }
        fits
    }

    /// Drops bytes whose removal changes no fact, or that are about to be replaced.
    pub(super) fn truncate(&mut self, len: usize) {
        self.storage.truncate(len);
        self.reopen_seam(len);
    }

    #[inline(always)]
    fn reopen_seam(&mut self, seam: usize) {
        if let Some(indexes) = self.indexes.get_mut() {
            Self::reopen_indexes(indexes.get_mut(), seam);
        }
    }

    #[inline(never)]
    fn reopen_indexes(indexes: &mut [Index], seam: usize) {
        indexes.iter_mut().for_each(|index| index.reopen(seam));
    }

    #[inline]
    fn follow_edit(&mut self, range: Range<usize>, new_len: usize) {
        let is_well_formed = self.facts().at_least >= Form::WellFormed;
        let Some(indexes) = self.indexes.get_mut() else { return };
        for (index, item) in indexes.get_mut().iter_mut().zip(Item::ALL) {
            if is_well_formed || matches!(item, Item::Word) {
                index.follow_edit(self.storage.as_slice(), item, range.clone(), new_len);
            } else {
                index.reopen(range.start);
            }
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
