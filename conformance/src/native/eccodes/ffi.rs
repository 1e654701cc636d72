//! The few functions of ecCodes' C interface that the adapter calls.
#![expect(unsafe_code, reason = "calls into C")]

use std::ffi::{CStr, c_char, c_double, c_int, c_long, c_void};
use std::path::{Path, PathBuf};

use super::search;

const NOT_FOUND: c_int = -10;
/// What `codes_get_long` gives for a missing value.
pub const MISSING: i64 = 0x7fff_ffff;

pub type Raw = *mut c_void;
pub type Key = *const c_char;

macro_rules! api {
    ($($name:ident($($argument:ty),*) -> $result:ty;)*) => {
        pub struct Api {
            /// The file that was loaded.
            pub path: PathBuf,
            $(pub $name: unsafe extern "C" fn($($argument),*) -> $result,)*
        }

        impl Api {
            pub fn load(path: Option<&Path>) -> anyhow::Result<Self> {
                let library = search::open(path)?;
                Ok(Self {
                    path: library.path_of("codes_get_api_version"),
                    // SAFETY: the types are those of `eccodes.h`.
                    $($name: unsafe { library.function(stringify!($name)) }?,)*
                })
            }
        }
    };
}

api! {
    codes_get_api_version() -> c_long;
    codes_get_error_message(c_int) -> *const c_char;
    codes_handle_new_from_message(Raw, *const u8, usize) -> Raw;
    codes_handle_new_from_file(Raw, Raw, c_int, *mut c_int) -> Raw;
    codes_grib_handle_new_from_samples(Raw, *const c_char) -> Raw;
    codes_handle_delete(Raw) -> c_int;
    codes_get_message(Raw, *mut *const u8, *mut usize) -> c_int;
    codes_get_size(Raw, Key, *mut usize) -> c_int;
    codes_is_missing(Raw, Key, *mut c_int) -> c_int;
    codes_get_long(Raw, Key, *mut c_long) -> c_int;
    codes_get_double(Raw, Key, *mut c_double) -> c_int;
    codes_get_long_array(Raw, Key, *mut c_long, *mut usize) -> c_int;
    codes_get_double_array(Raw, Key, *mut c_double, *mut usize) -> c_int;
    codes_get_string(Raw, Key, *mut u8, *mut usize) -> c_int;
    codes_grib_get_data(Raw, *mut c_double, *mut c_double, *mut c_double) -> c_int;
    codes_grib_nearest_find_multiple(
        Raw, c_int, *const c_double, *const c_double, c_long,
        *mut c_double, *mut c_double, *mut c_double, *mut c_double, *mut c_int
    ) -> c_int;
    codes_set_double(Raw, Key, c_double) -> c_int;
    codes_set_double_array(Raw, Key, *const c_double, usize) -> c_int;
    codes_set_long(Raw, Key, c_long) -> c_int;
    codes_set_long_array(Raw, Key, *const c_long, usize) -> c_int;
    codes_set_string(Raw, Key, *const c_char, *mut usize) -> c_int;
}

/// Why a call did not succeed.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("key not found")]
    NotFound,
    #[error("{0}")]
    Refused(String),
    /// C's types cannot carry the request.
    #[error("{0}")]
    Inexpressible(&'static str),
}

impl Api {
    pub fn version(&self) -> String {
        // SAFETY: the function takes no arguments.
        let version = unsafe { (self.codes_get_api_version)() };
        format!(
            "{}.{}.{}",
            version / 10_000,
            version / 100 % 100,
            version % 100
        )
    }

    pub fn check(&self, code: c_int) -> Result<(), Failure> {
        match code {
            0 => Ok(()),
            NOT_FOUND => Err(Failure::NotFound),
            _ => {
                // SAFETY: ecCodes returns a static string for every code.
                let text = unsafe { CStr::from_ptr((self.codes_get_error_message)(code)) };
                Err(Failure::Refused(text.to_string_lossy().into_owned()))
            }
        }
    }
}
