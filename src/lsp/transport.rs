//! Reads and writes JSON-RPC messages, each after its `Content-Length`. A malformed one does not
//! affect the next.

use std::io::{self, BufRead, Read, Write};

use serde::Serialize;
use serde_json::{Value, json};

use crate::language::limits;

/// The size limit of a message: room for the largest source file with each of its characters
/// escaped.
const LARGEST_MESSAGE: u64 = 8 * limits::SOURCE_BYTES as u64;
const LENGTH_HEADER: &str = "content-length:";
const ESCAPE_LENGTH: usize = "\\u0000".len();

/// The error codes of JSON-RPC and of the protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorCode {
    Parse = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    Internal = -32603,
    NotInitialized = -32002,
    RequestFailed = -32803,
}

/// The error of a failed request.
#[derive(Debug)]
pub struct ResponseError {
    pub code: ErrorCode,
    pub message: String,
}

impl ResponseError {
    pub fn new(code: ErrorCode, message: impl ToString) -> Self {
        Self { code, message: message.to_string() }
    }
}

impl From<serde_json::Error> for ResponseError {
    fn from(error: serde_json::Error) -> Self {
        Self::new(ErrorCode::InvalidParams, error)
    }
}

/// A message from the client.
pub enum Incoming {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// A response, which is ignored: the server sends no requests.
    Response,
    Malformed {
        id: Value,
        error: ResponseError,
    },
}

/// Reads one message. None at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Incoming>> {
    let Some(length) = read_length(input)? else { return Ok(None) };
    let broken = |code, message: String| Incoming::Malformed {
        id: Value::Null,
        error: ResponseError { code, message },
    };
    let mut body = Vec::new();
    if length > LARGEST_MESSAGE {
        io::copy(&mut input.take(length), &mut io::sink())?;
        return Ok(Some(broken(
            ErrorCode::InvalidRequest,
            format!("more than {LARGEST_MESSAGE} bytes"),
        )));
    }
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(
        match serde_json::from_slice(&body)
            .or_else(|_| serde_json::from_str(&repair_unicode(&body)))
        {
            Ok(message) => classify(message),
            Err(error) => broken(ErrorCode::Parse, error.to_string()),
        },
    ))
}

/// Replaces each invalid byte and each lone surrogate with U+FFFD. An editor's text can hold
/// either, and losing its change would leave the two sides with different texts.
fn repair_unicode(body: &[u8]) -> String {
    let mut text = String::from_utf8_lossy(body).into_owned();
    let unit = |text: &str, at: usize| {
        u16::from_str_radix(text.get(at..at + ESCAPE_LENGTH)?.strip_prefix("\\u")?, 16).ok()
    };
    let mut at = 0;
    while let Some(found) = text.bytes().skip(at).position(|byte| byte == b'\\') {
        at += found;
        at += match (unit(&text, at), unit(&text, at + ESCAPE_LENGTH)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 2 * ESCAPE_LENGTH,
            (Some(0xd800..0xe000), _) => {
                text.replace_range(at..at + ESCAPE_LENGTH, "\\ufffd");
                ESCAPE_LENGTH
            }
            _ => 2,
        };
    }
    text
}

/// Reads the headers and returns the content length. Skips whatever comes before them, such as the
/// rest of a message longer than it claimed.
fn read_length(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    let mut bytes = Vec::new();
    loop {
        bytes.clear();
        if input.take(LARGEST_MESSAGE).read_until(b'\n', &mut bytes)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
        match line.rsplit_once(LENGTH_HEADER) {
            Some((_, number)) => length = number.trim().parse().ok(),
            None if line.trim().is_empty() && length.is_some() => return Ok(length),
            None => {}
        }
    }
}

fn classify(mut message: Value) -> Incoming {
    let is_response = message.get("result").or(message.get("error")).is_some();
    let mut take = |field| message.get_mut(field).map(Value::take);
    let id = take("id");
    let params = take("params").unwrap_or_default();
    match (take("method"), id) {
        (Some(Value::String(method)), Some(id)) => Incoming::Request { id, method, params },
        (Some(Value::String(method)), None) => Incoming::Notification { method, params },
        (None, _) if is_response => Incoming::Response,
        (_, id) => {
            let error = ResponseError::new(ErrorCode::InvalidRequest, "a message needs a method");
            Incoming::Malformed { id: id.unwrap_or_default(), error }
        }
    }
}

/// The messages that wait to be sent.
#[derive(Default)]
pub struct Outbox(Vec<Value>);

impl Outbox {
    pub fn respond(&mut self, id: Value, result: Result<Value, ResponseError>) {
        let mut message = json!({ "jsonrpc": "2.0", "id": id });
        match result {
            Ok(result) => message["result"] = result,
            Err(error) => {
                message["error"] = json!({ "code": error.code as i32, "message": error.message })
            }
        }
        self.0.push(message);
    }

    pub fn notify(&mut self, method: &str, params: impl Serialize) {
        self.0.push(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    pub fn flush(&mut self, output: &mut impl Write) -> io::Result<()> {
        for message in self.0.drain(..) {
            let body = message.to_string();
            write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        }
        output.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_that_is_not_unicode_still_arrives() {
        let body =
            [br#"{"method":"m","params":"\ud83d \ud83d\ude00\ude00 \\ud83d "#, &b"\xe9\"}"[..]];
        let header = format!("Content-Length: {}\r\n\r\n", body.concat().len());
        let message = read(&mut &[header.as_bytes(), &body.concat()].concat()[..]).unwrap();
        let Some(Incoming::Notification { params, .. }) = message else { panic!("it was refused") };
        assert_eq!(params, "\u{fffd} 😀\u{fffd} \\ud83d \u{fffd}");
    }
}
