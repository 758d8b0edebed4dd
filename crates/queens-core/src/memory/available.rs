//! How much memory is left, as Linux reports it.

use std::fs::read_to_string;
use std::path::Path;

/// The bytes that this process can still use, within the machine, its control groups and its
/// address-space limit. `None` where the system does not say, which is everywhere but Linux.
pub fn available() -> Option<u64> {
    let machine = field("/proc/meminfo", "MemAvailable:").map(|kibibytes| kibibytes * 1024);
    [machine, control_groups(), address_space()]
        .into_iter()
        .flatten()
        .min()
}

fn address_space() -> Option<u64> {
    let limit = field("/proc/self/limits", "Max address space")?;
    Some(limit.saturating_sub(field("/proc/self/status", "VmSize:")? * 1024))
}

fn control_groups() -> Option<u64> {
    let memberships = read_to_string("/proc/self/cgroup").ok()?;
    let left_in = |membership: &str| {
        let (controllers, group) = membership.split_once(':')?.1.split_once(':')?;
        let (root, limit, used) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max", "anon "),
            "memory" => (
                "/sys/fs/cgroup/memory",
                "memory.limit_in_bytes",
                "total_rss ",
            ),
            _ => return None,
        };
        let left = |group: &Path| {
            let folder = Path::new(root).join(group);
            let used = field(folder.join("memory.stat"), used).unwrap_or(0);
            Some(field(folder.join(limit), "")?.saturating_sub(used))
        };
        Path::new(group.trim_start_matches('/'))
            .ancestors()
            .filter_map(left)
            .min()
    };
    memberships.lines().filter_map(left_in).min()
}

/// The number after `label` at the start of a line. "max" and "unlimited" give `None`.
fn field(file: impl AsRef<Path>, label: &str) -> Option<u64> {
    let text = read_to_string(file).ok()?;
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}
