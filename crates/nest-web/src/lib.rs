//! The page of `nest serve`, and the server behind it. All that the page needs is compiled in.
//!
//! ```
//! use nest_shop::Input;
//! use nest_web::Server;
//!
//! let order = Input::bytes("order.csv", "length,width,quantity\n200,100,12\n");
//! let server = Server::new().with_inputs(vec![order]).listen(0)?;
//! assert!(server.address().starts_with("http://127.0.0.1:"));
//! std::thread::spawn(|| server.run());
//! # Ok::<(), nest_web::Error>(())
//! ```
//!
//! A server holds one project, which all its tabs show. Its routes serve its own page alone, and may change in any release.

mod downloads;
mod example;
mod http;
mod refusal;
mod server;
mod session;
mod view;

pub use server::{Error, Listening, Server};
