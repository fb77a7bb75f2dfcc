//! Constants that a build with the feature `tuning` can set. In any other build they are plain constants.

#[cfg(any(test, feature = "tuning"))]
use std::{str::FromStr, sync::OnceLock};

pub(crate) struct Tunable<T> {
    usual: T,
    #[cfg(any(test, feature = "tuning"))]
    chosen: OnceLock<T>,
}

impl<T: Copy> Tunable<T> {
    pub const fn new(usual: T) -> Self {
        Self {
            usual,
            #[cfg(any(test, feature = "tuning"))]
            chosen: OnceLock::new(),
        }
    }

    #[inline(always)]
    pub fn get(&self) -> T {
        #[cfg(any(test, feature = "tuning"))]
        if let Some(&chosen) = self.chosen.get() {
            return chosen;
        }
        self.usual
    }
}

/// A tunable constant of any type.
#[cfg(any(test, feature = "tuning"))]
pub(crate) trait Settable: Sync {
    /// Gives the cause if `text` is no value of its type, or if it is set already.
    fn set(&self, text: &str) -> Result<(), String>;
}

#[cfg(any(test, feature = "tuning"))]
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
            #[cfg(not(any(test, feature = "tuning")))]
            pub const $name: Tunable<$kind> = Tunable::new($usual);
            #[cfg(any(test, feature = "tuning"))]
            pub static $name: Tunable<$kind> = Tunable::new($usual);
        )*
        #[cfg(any(test, feature = "tuning"))]
        pub static TUNABLE: &[(&str, &dyn $crate::search::tunable::Settable)] = &[$((stringify!($name), &$name)),*];
    };
}

pub(crate) use tunable;

#[cfg(test)]
mod tests {
    tunable! {
        pub const SWEEPS: u32 = 7;
        pub const SHARE: f64 = 0.5;
    }

    #[test]
    fn a_constant_is_set_once_by_name_to_a_value_of_its_type() {
        let (name, sweeps) = TUNABLE[0];
        assert_eq!((name, SWEEPS.get()), ("SWEEPS", 7));
        assert_eq!(sweeps.set("0.5").unwrap_err(), "\"0.5\" is no u32");
        sweeps.set("9").unwrap();
        assert_eq!(sweeps.set("10").unwrap_err(), "it is set twice");
        assert_eq!((SWEEPS.get(), SHARE.get()), (9, 0.5));
    }
}
