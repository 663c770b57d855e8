//! For tests: input that ends where readable memory does, so that a read past it is a crash.

use std::boxed::Box;
use std::ffi::c_int;

/// A multiple of every system's page size.
const PAGE_SIZE: usize = 1 << 16;

const NO_ACCESS: c_int = 0;
const READ_AND_WRITE: c_int = 3;

#[repr(C, align(65536))]
struct Page([u8; PAGE_SIZE]);

/// A page for the input, and the guard page after it.
pub(crate) struct GuardPage(*mut Page);

impl GuardPage {
    pub(crate) fn new() -> Self {
        let pages = Self(Box::into_raw(Box::<[Page; 2]>::new_uninit()).cast());
        // SAFETY: the first page is allocated, and nothing refers to it yet.
        unsafe { pages.0.write_bytes(0, 1) };
        pages.protect(NO_ACCESS);
        pages
    }

    /// A copy of `input` that ends at the guard, or `input` itself if it is too long for that.
    pub(crate) fn place<'a>(&'a mut self, input: &'a [u8]) -> &'a [u8] {
        let Some(start) = PAGE_SIZE.checked_sub(input.len()) else {
            return input;
        };
        // SAFETY: the first page is initialized, and borrowed for as long as `self` is.
        let Page(page) = unsafe { &mut *self.0 };
        page[start..].copy_from_slice(input);
        &page[start..]
    }

    #[cfg(not(unix))]
    fn protect(&self, _: c_int) {}

    #[cfg(unix)]
    fn protect(&self, access: c_int) {
        unsafe extern "C" {
            fn mprotect(address: *mut std::ffi::c_void, length: usize, access: c_int) -> c_int;
        }
        // SAFETY: the second page is ours and aligned, and no reference ever covers it.
        let status = unsafe { mprotect(self.0.add(1).cast(), PAGE_SIZE, access) };
        assert_eq!(status, 0, "mprotect failed");
    }
}

impl Drop for GuardPage {
    fn drop(&mut self) {
        self.protect(READ_AND_WRITE);
        // SAFETY: the pointer came from a box of this type.
        drop(unsafe { Box::from_raw(self.0.cast::<std::mem::MaybeUninit<[Page; 2]>>()) });
    }
}
