//! The settings of a run, and their JSON.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::answer::Answer;
use super::case::Float;

/// The keys of a profile, and the options of `clipcheck verify` as a project file spells them.
/// By default, the cases are triangles in OpenGL's clip space. clipcheck refuses an unknown key.
///
/// ```
/// let settings = clipcheck::Settings::new()
///     .primitives(["line", "triangle"])
///     .set("guard_band", 4)
///     .set("baseline", "tests/known.json");
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Settings(BTreeMap<String, Value>);

/// The value of a setting. It converts from a `bool`, a number, a text, a path, or a list of them.
#[derive(Clone, Debug)]
pub struct Value(Form);

#[derive(Clone, Debug)]
enum Form {
    Text(String),
    Json(String),
}

impl Settings {
    pub fn new() -> Self {
        Self::default()
    }

    /// The kinds of primitive that the function takes, such as `["line", "triangle"]`.
    pub fn primitives<'a>(self, names: impl IntoIterator<Item = &'a str>) -> Self {
        self.set("primitives", Vec::from_iter(names))
    }

    /// The volume that the function clips to, such as `"vulkan"` or `"window"`.
    pub fn convention(self, name: &str) -> Self {
        self.set("convention", name)
    }

    /// The number of attributes that the function interpolates.
    pub fn attributes(self, count: usize) -> Self {
        self.set("attributes", count)
    }

    /// The number of cases to run.
    pub fn cases(self, count: usize) -> Self {
        self.set("cases", count)
    }

    /// Runs only the cases in the replay line of a finding.
    pub fn replay(self, cases: &str) -> Self {
        self.set("replay", cases)
    }

    /// Sets any key, in place of any value that it had.
    pub fn set(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.0.insert(key.to_owned(), value.into());
        self
    }

    /// Sets a key whose value is an object, such as `camera`, from its JSON.
    pub fn set_json(self, key: &str, json: &str) -> Self {
        // The settings are sent as one line.
        self.set(key, Value(Form::Json(json.replace(['\r', '\n'], " "))))
    }

    /// Adds what the types of the function imply, or says why they do not fit these settings.
    pub(super) fn with_types<T: Float, A: Answer>(self) -> Result<Self, String> {
        let settings = self
            .with_default("scalar", T::NAME)
            .with_default("primitives", ["triangle"])
            .with_default("output", A::OUTPUTS[0]);
        // A row of bounds would also pass for "visible", and the bounds would then go unchecked.
        match settings.text("output") {
            Some(output) if A::OUTPUTS.contains(&output) => Ok(settings),
            _ => Err(format!(
                "\"output\" is {}, but the type that the function returns is for \"{}\"",
                settings.0["output"].to_json(),
                A::OUTPUTS.join("\" or \"")
            )),
        }
    }

    pub(super) fn with_default(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.0.entry(key.to_owned()).or_insert_with(|| value.into());
        self
    }

    pub(super) fn without(mut self, key: &str) -> Self {
        self.0.remove(key);
        self
    }

    pub(super) fn text(&self, key: &str) -> Option<&str> {
        match &self.0.get(key)?.0 {
            Form::Text(text) => Some(text),
            Form::Json(_) => None,
        }
    }

    pub(super) fn to_json(&self) -> String {
        let member = |(key, value): (&String, &Value)| quoted(key) + ": " + &value.to_json();
        format!(
            "{{{}}}",
            Vec::from_iter(self.0.iter().map(member)).join(", ")
        )
    }
}

impl Value {
    fn to_json(&self) -> String {
        match &self.0 {
            Form::Text(text) => quoted(text),
            Form::Json(json) => json.clone(),
        }
    }
}

fn quoted(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '"' | '\\' | '\0'..='\x1f' => format!("\\u{:04x}", u32::from(letter)),
        _ => letter.to_string(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escaped)))
}

macro_rules! value_from {
    ($($source:ty),+ => |$x:ident| $form:expr) => {$(
        impl From<$source> for Value {
            fn from($x: $source) -> Self {
                Self($form)
            }
        }
    )+};
}

value_from!(bool, i32, u32, i64, u64, usize => |x| Form::Json(x.to_string()));
value_from!(&str, &String => |x| Form::Text(x.to_owned()));
value_from!(String => |x| Form::Text(x));
value_from!(&Path, &PathBuf, PathBuf => |x| Form::Text(x.to_string_lossy().into_owned()));
value_from!(f32 => |x| Value::from(f64::from(x)).0);
// JSON has no infinity, and clipcheck reads it from the text "inf".
value_from!(f64 => |x| (if x.is_finite() { Form::Json } else { Form::Text })(format!("{x:?}")));

impl<V: Into<Value>> From<Vec<V>> for Value {
    fn from(values: Vec<V>) -> Self {
        let items = Vec::from_iter(values.into_iter().map(|value| value.into().to_json()));
        Self(Form::Json(format!("[{}]", items.join(", "))))
    }
}

impl<V: Into<Value>, const N: usize> From<[V; N]> for Value {
    fn from(values: [V; N]) -> Self {
        Vec::from(values).into()
    }
}
