//! One message that ecCodes has opened.
#![expect(unsafe_code, reason = "calls into C")]

use std::ffi::{CString, c_char, c_int, c_long, c_void};
use std::path::Path;
use std::ptr::{NonNull, null_mut};

use super::ffi::{Api, Failure, Key, Raw};
use crate::native::SLACK;

/// No vector has a longer list; a misread message can claim one of any size.
const MOST_ELEMENTS: usize = 1 << 20;
const PRODUCT_GRIB: c_int = 1;
/// The file cannot be read, so trying again would give the same error.
const IO_PROBLEM: c_int = -11;

// ecCodes reads files through C's own streams.
unsafe extern "C" {
    fn fopen(path: *const c_char, mode: *const c_char) -> Raw;
    fn fclose(file: Raw) -> c_int;
}

/// One message, opened.
pub struct Handle<'a> {
    api: &'a Api,
    raw: NonNull<c_void>,
    _buffer: Vec<u8>,
}

fn c_string(octets: &[u8]) -> Result<CString, Failure> {
    CString::new(octets).map_err(|_| Failure::Inexpressible("a C string cannot hold a NUL"))
}

fn to_long(number: i64) -> Result<c_long, Failure> {
    c_long::try_from(number).map_err(|_| Failure::Inexpressible("the number does not fit a long"))
}

fn within_reason(size: usize) -> Result<usize, Failure> {
    if size > MOST_ELEMENTS {
        return Err(Failure::Refused(format!("ecCodes claims {size} elements")));
    }
    Ok(size)
}

#[allow(clippy::useless_conversion, reason = "a long has 32 bits on Windows")]
fn from_long(number: c_long) -> i64 {
    number.into()
}

impl<'a> Handle<'a> {
    pub fn from_message(api: &'a Api, message: &[u8]) -> Result<Self, Failure> {
        let mut buffer = vec![0; message.len() + SLACK];
        buffer[..message.len()].copy_from_slice(message);
        // SAFETY: the handle owns the buffer, which ecCodes may change, and is deleted before it.
        let raw = unsafe {
            (api.codes_handle_new_from_message)(null_mut(), buffer.as_mut_ptr(), message.len())
        };
        let raw = NonNull::new(raw).ok_or(Failure::Refused("ecCodes gave no handle".to_owned()))?;
        Ok(Self {
            api,
            raw,
            _buffer: buffer,
        })
    }

    pub fn from_sample(api: &'a Api, name: &str) -> Result<Self, Failure> {
        let text = c_string(name.as_bytes())?;
        // SAFETY: the name ends in NUL, and the handle has its own copy of the sample.
        let raw = unsafe { (api.codes_grib_handle_new_from_samples)(null_mut(), text.as_ptr()) };
        let missing = || Failure::Refused(format!("ecCodes has no sample {name}"));
        Ok(Self {
            api,
            raw: NonNull::new(raw).ok_or_else(missing)?,
            _buffer: Vec::new(),
        })
    }

    /// Every message that ecCodes finds in a file. Like its tools, this goes on after an
    /// unreadable one, and logs the error.
    pub fn all_in_file(api: &'a Api, path: &Path) -> Result<Vec<Self>, Failure> {
        let name = c_string(path.as_os_str().as_encoded_bytes())?;
        // SAFETY: both texts end in NUL.
        let file = unsafe { fopen(name.as_ptr(), c"rb".as_ptr()) };
        if file.is_null() {
            return Err(Failure::Inexpressible("C cannot open the file"));
        }
        let mut handles = Vec::new();
        let last_code = loop {
            let mut code = 0;
            // SAFETY: the file is open. Each handle has its own copy of its message.
            let raw = unsafe {
                (api.codes_handle_new_from_file)(null_mut(), file, PRODUCT_GRIB, &mut code)
            };
            match (NonNull::new(raw), api.check(code)) {
                (Some(raw), _) => handles.push(Self {
                    api,
                    raw,
                    _buffer: Vec::new(),
                }),
                (None, Err(error)) if code != IO_PROBLEM => {
                    eprintln!("unreadable message: {error}");
                }
                (None, _) => break code,
            }
        };
        // SAFETY: the file is open, and is not used again.
        unsafe { fclose(file) };
        api.check(last_code).map(|()| handles)
    }
}

// SAFETY, for every call below: the handle is live, the key ends in NUL, and each buffer is as
// long as the length that goes with it.
impl Handle<'_> {
    fn call(&self, key: &str, function: impl FnOnce(Raw, Key) -> c_int) -> Result<(), Failure> {
        let key = c_string(key.as_bytes())?;
        self.api.check(function(self.raw.as_ptr(), key.as_ptr()))
    }

    pub fn long(&self, key: &str) -> Result<i64, Failure> {
        let mut number = 0;
        self.call(key, |raw, key| unsafe {
            (self.api.codes_get_long)(raw, key, &mut number)
        })?;
        Ok(from_long(number))
    }

    pub fn double(&self, key: &str) -> Result<f64, Failure> {
        let mut number = 0.0;
        self.call(key, |raw, key| unsafe {
            (self.api.codes_get_double)(raw, key, &mut number)
        })?;
        Ok(number)
    }

    pub fn is_missing(&self, key: &str) -> Result<bool, Failure> {
        let (mut answer, mut code) = (0, 0);
        self.call(key, |raw, key| {
            answer = unsafe { (self.api.codes_is_missing)(raw, key, &mut code) };
            code
        })?;
        Ok(answer != 0)
    }

    pub fn size(&self, key: &str) -> Result<usize, Failure> {
        let mut size = 0;
        self.call(key, |raw, key| unsafe {
            (self.api.codes_get_size)(raw, key, &mut size)
        })?;
        Ok(size)
    }

    pub fn longs(&self, key: &str) -> Result<Vec<i64>, Failure> {
        let numbers = self.array(key, self.api.codes_get_long_array)?;
        Ok(numbers.into_iter().map(from_long).collect())
    }

    pub fn doubles(&self, key: &str) -> Result<Vec<f64>, Failure> {
        self.array(key, self.api.codes_get_double_array)
    }

    fn array<T: Copy + Default>(
        &self,
        key: &str,
        get: unsafe extern "C" fn(Raw, Key, *mut T, *mut usize) -> c_int,
    ) -> Result<Vec<T>, Failure> {
        let mut size = within_reason(self.size(key)?)?;
        let mut elements = vec![T::default(); size];
        if size > 0 {
            self.call(key, |raw, key| unsafe {
                get(raw, key, elements.as_mut_ptr(), &mut size)
            })?;
        }
        elements.truncate(size);
        Ok(elements)
    }

    /// Latitude, longitude and value of each point, as `grib_get_data` prints them.
    pub fn points(&self) -> Result<Vec<[f64; 3]>, Failure> {
        let points = usize::try_from(self.long("numberOfPoints")?).unwrap_or(0);
        // The call is not told how long the arrays are, and a damaged message has two counts.
        let room = within_reason(points.max(self.size("values")?))?;
        let [mut latitudes, mut longitudes, mut values] = [(); 3].map(|()| vec![0.0; room]);
        self.api.check(unsafe {
            (self.api.codes_grib_get_data)(
                self.raw.as_ptr(),
                latitudes.as_mut_ptr(),
                longitudes.as_mut_ptr(),
                values.as_mut_ptr(),
            )
        })?;
        let point = |at: usize| [latitudes[at], longitudes[at], values[at]];
        Ok((0..points).map(point).collect())
    }

    /// The value of the point nearest to a place, as `grib_get -l LAT,LON,1` prints it.
    pub fn nearest(&self, [latitude, longitude]: [f64; 2]) -> Result<f64, Failure> {
        let (mut north, mut east, mut value, mut distance, mut index) = (0.0, 0.0, 0.0, 0.0, 0);
        let (is_land_sea_mask, places) = (0, 1);
        self.api.check(unsafe {
            (self.api.codes_grib_nearest_find_multiple)(
                self.raw.as_ptr(),
                is_land_sea_mask,
                &latitude,
                &longitude,
                places,
                &mut north,
                &mut east,
                &mut value,
                &mut distance,
                &mut index,
            )
        })?;
        Ok(value)
    }

    pub fn string(&self, key: &str) -> Result<Vec<u8>, Failure> {
        let mut octets = [0; 1024];
        let mut size = octets.len();
        self.call(key, |raw, key| unsafe {
            (self.api.codes_get_string)(raw, key, octets.as_mut_ptr(), &mut size)
        })?;
        Ok(octets.into_iter().take_while(|&octet| octet != 0).collect())
    }

    /// A call that sets a key. A refusal says which.
    fn set(&self, key: &str, function: impl FnOnce(Raw, Key) -> c_int) -> Result<(), Failure> {
        self.call(key, function).map_err(|failure| match failure {
            Failure::Inexpressible(_) => failure,
            _ => Failure::Refused(format!("{key}: {failure}")),
        })
    }

    pub fn set_long(&mut self, key: &str, number: i64) -> Result<(), Failure> {
        let number = to_long(number)?;
        self.set(key, |raw, key| unsafe {
            (self.api.codes_set_long)(raw, key, number)
        })
    }

    pub fn set_double(&mut self, key: &str, number: f64) -> Result<(), Failure> {
        self.set(key, |raw, key| unsafe {
            (self.api.codes_set_double)(raw, key, number)
        })
    }

    pub fn set_doubles(&mut self, key: &str, numbers: &[f64]) -> Result<(), Failure> {
        self.set(key, |raw, key| unsafe {
            (self.api.codes_set_double_array)(raw, key, numbers.as_ptr(), numbers.len())
        })
    }

    pub fn set_longs(&mut self, key: &str, numbers: &[i64]) -> Result<(), Failure> {
        let numbers = numbers
            .iter()
            .copied()
            .map(to_long)
            .collect::<Result<Vec<_>, _>>()?;
        self.set(key, |raw, key| unsafe {
            (self.api.codes_set_long_array)(raw, key, numbers.as_ptr(), numbers.len())
        })
    }

    pub fn set_string(&mut self, key: &str, octets: &[u8]) -> Result<(), Failure> {
        let (text, mut size) = (c_string(octets)?, octets.len());
        self.set(key, |raw, key| unsafe {
            (self.api.codes_set_string)(raw, key, text.as_ptr(), &mut size)
        })
    }

    pub fn message(&self) -> Result<Vec<u8>, Failure> {
        let (mut start, mut size) = (std::ptr::null(), 0);
        self.api.check(unsafe {
            (self.api.codes_get_message)(self.raw.as_ptr(), &mut start, &mut size)
        })?;
        // SAFETY: on success, the handle owns `size` octets at `start`.
        Ok(unsafe { std::slice::from_raw_parts(start, size) }.to_vec())
    }
}

impl Drop for Handle<'_> {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and is not used again.
        unsafe { (self.api.codes_handle_delete)(self.raw.as_ptr()) };
    }
}
