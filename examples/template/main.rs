//! Renders a template, or reports all its syntax errors.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod render;
mod value;

use common::Failure;
use common::source::Source;
use descant::Recovered;
use std::ffi::OsStr;
use std::process::ExitCode;
use value::Value;

const USAGE: &str = r#"Usage: template [--tree] [FILE [DATA]]

Renders a template with the names that DATA, a file with a JSON object, defines.
Either may be - for standard input. With no FILE, a sample is rendered.

  --tree  print the syntax tree instead, with `Error` for its damaged parts

A template is text with these in it:

  {{ expression }}  {# comment #}
  {% if a %} … {% elif b %} … {% else %} … {% endif %}
  {% for item in list %} … {% else %} … {% endfor %}

Expressions have JSON's values, 'raw' and "${interpolated}" strings, a.b, a[b], arithmetic,
comparisons, in, not, and, or, and the filters a|upper, a|lower and a|length."#;

const SAMPLE: &str = r#"{# It's text out here, and code in the tags. #}
{% for fruit in [{"name": "fig", "left": 2}, {"name": "plum", "left": 0}] %}
{{ fruit.name | upper }}: {% if fruit.left %}{{ "${fruit.left} ${"${fruit.name}s"}" }}{% else %}none{% endif %}
{% endfor %}
{{ {"a": {"b": 1}} }}
"#;

fn main() -> ExitCode {
    common::run(USAGE, &["--tree"], |arguments, out| {
        let read = |path| Source::read(path).map_err(Failure::Input);
        let (source, data) = match arguments.operands.as_slice() {
            [] => (Source::new("<sample>", SAMPLE), Value::map([])),
            [file] => (read(file)?, Value::map([])),
            [file, data] => (read(file)?, read_data(data).map_err(Failure::Input)?),
            _ => return Err(Failure::Usage("expected at most two files".to_owned())),
        };
        let Recovered { value, errors } = grammar::parser(&source.text).recover();
        match value {
            Some(template) if arguments.has("--tree") => writeln!(out, "{template:#?}")?,
            Some(template) if errors.is_empty() => {
                let text = render::render(&template, data)
                    .map_err(|it| Failure::Input(source.error_at(it.offset, it.message)))?;
                write!(out, "{text}")?;
            }
            _ => {}
        }
        let reports: Vec<_> = errors
            .iter()
            .map(|error| error.report(&source.name, &source.text).to_string())
            .collect();
        if reports.is_empty() { Ok(()) } else { Err(Failure::Input(reports.join("\n\n"))) }
    })
}

fn read_data(path: &OsStr) -> Result<Value, String> {
    let Source { name, text } = Source::read(path)?;
    match serde_json::from_str(text.trim_start_matches('\u{feff}')) {
        Ok(object) => Ok(serde_json::Value::Object(object).into()),
        Err(error) => Err(format!("error: {name} holds no JSON object: {error}")),
    }
}
