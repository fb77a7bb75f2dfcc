//! Constants that a build with the feature `tuning` can set. In any other build they are plain constants.

#[cfg(feature = "tuning")]
use std::{str::FromStr, sync::OnceLock};

pub(crate) struct Tunable<T> {
    usual: T,
    #[cfg(feature = "tuning")]
    chosen: OnceLock<T>,
}

impl<T: Copy> Tunable<T> {
    pub const fn new(usual: T) -> Self {
        Self {
            usual,
            #[cfg(feature = "tuning")]
            chosen: OnceLock::new(),
        }
    }

    #[inline(always)]
    pub fn get(&self) -> T {
        #[cfg(feature = "tuning")]
        if let Some(&chosen) = self.chosen.get() {
            return chosen;
        }
        self.usual
    }
}

/// A tunable constant of any type.
#[cfg(feature = "tuning")]
pub(crate) trait Settable: Sync {
    /// Gives the cause if `text` is no value of its type, or if it is set already.
    fn set(&self, text: &str) -> Result<(), String>;
}

#[cfg(feature = "tuning")]
impl<T: FromStr + Send + Sync> Settable for Tunable<T> {
    fn set(&self, text: &str) -> Result<(), String> {
        let value = text.parse().map_err(|_| format!("\"{text}\" is no {}", std::any::type_name::<T>()))?;
        self.chosen.set(value).map_err(|_| "it is set twice".to_owned())
    }
}

/// Declares a module's tunable constants, and lists them by name in `TUNABLE`.
macro_rules! tunable {
    ($($(#[$doc:meta])* pub const $name:ident: $kind:ty = $usual:expr;)*) => {
        use $crate::search::tunable::Tunable;
        $(
            $(#[$doc])*
            #[cfg(not(feature = "tuning"))]
            pub const $name: Tunable<$kind> = Tunable::new($usual);
            #[cfg(feature = "tuning")]
            pub static $name: Tunable<$kind> = Tunable::new($usual);
        )*
        #[cfg(feature = "tuning")]
        pub static TUNABLE: &[(&str, &dyn $crate::search::tunable::Settable)] = &[$((stringify!($name), &$name)),*];
    };
}

pub(crate) use tunable;
