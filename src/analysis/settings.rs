//! Settings by their paths, such as `gaussian.gamma`.

use serde::Serialize;
use serde_json::Value;

pub fn tree(settings: &impl Serialize) -> Value {
    // Through text, because a second serialiser would add to the engine's size.
    let text = serde_json::to_vec(settings).expect("settings have only string keys");
    serde_json::from_slice(&text).expect("it was just written")
}

pub fn remove(tree: &mut Value, path: &str) {
    let place = path.split('.').try_fold(tree, |tree, name| tree.get_mut(name));
    place.map(Value::take);
}

/// The paths of the settings that differ from their defaults.
pub fn changed(tree: &Value, defaults: &Value) -> Vec<String> {
    let mut paths = Vec::new();
    for (name, default) in defaults.as_object().into_iter().flatten() {
        if default.is_object() && !default.as_object().is_some_and(|group| group.is_empty()) {
            paths.extend(changed(&tree[name], default).iter().map(|path| format!("{name}.{path}")));
        } else if tree[name] != *default {
            paths.push(name.clone());
        }
    }
    paths
}

/// Whether `path` is this setting, or one under it.
pub fn is_under(path: &str, setting: &str) -> bool {
    path.strip_prefix(setting).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}
