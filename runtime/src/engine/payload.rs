//! The user's own error, inside a `ParseError`.

use core::any::Any;
use core::panic::{RefUnwindSafe, UnwindSafe};

#[cfg(target_has_atomic = "ptr")]
type Shared = alloc::sync::Arc<dyn Any + Send + Sync>;
/// A target without `Arc` has no `#![error(…)]`, so nothing makes one of these.
#[cfg(not(target_has_atomic = "ptr"))]
type Shared = &'static (dyn Any + Send + Sync);

/// It is shared, and left out of comparisons, since the type need be neither `Clone` nor `Eq`.
#[derive(Clone, Default)]
pub(crate) struct Payload(Option<Shared>);

impl Payload {
    #[cfg(target_has_atomic = "ptr")]
    pub(crate) fn of(error: impl Any + Send + Sync) -> Self {
        Self(Some(alloc::sync::Arc::new(error)))
    }

    pub(crate) fn downcast_ref<E: Any>(&self) -> Option<&E> {
        self.0.as_ref()?.downcast_ref()
    }
}

impl PartialEq for Payload {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Payload {}

// Whether an error may cross `catch_unwind` does not depend on what it happens to hold.
impl UnwindSafe for Payload {}
impl RefUnwindSafe for Payload {}
