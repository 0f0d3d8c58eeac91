//! The memory of the system: how much more it would give this process, and in what pages.

use std::fs;
use std::path::Path;

/// Where a version of Linux's control groups keeps the figures on memory.
struct Controller {
    /// Its name in `/proc/self/cgroup`.
    name: &'static str,
    root: &'static str,
    /// The files with a limit. Past a soft one the process is not killed, but all but halted.
    limits: &'static [&'static str],
    /// The line of `memory.stat` for what cannot be dropped to make room.
    in_use: &'static str,
}

const CONTROLLERS: [Controller; 2] = [
    Controller {
        name: "",
        root: "sys/fs/cgroup",
        limits: &["memory.max", "memory.high"],
        in_use: "anon",
    },
    Controller {
        name: "memory",
        root: "sys/fs/cgroup/memory",
        limits: &["memory.limit_in_bytes"],
        in_use: "total_rss",
    },
];

/// The bytes that the machine and all control groups of the process have left, as far as the system tells.
pub(super) fn spare() -> usize {
    spare_under(Path::new("/")).unwrap_or_else(half_of_the_machine)
}

/// Asks for large pages under the room that `vector` has left. They cost a quarter as much to fill, and spare the
/// processor most of its searches for a page. A refusal does no harm.
pub(super) fn prefer_large_pages<T>(vector: &mut Vec<T>) {
    const LARGE_PAGE: usize = 2 << 20;
    let room = vector.spare_capacity_mut();
    let start = room.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(LARGE_PAGE);
    let len = size_of_val(room).saturating_sub(skipped) / LARGE_PAGE * LARGE_PAGE;
    if len > 0 {
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies within the vector's block, and this advice changes no contents.
        unsafe {
            libc::madvise(start.add(skipped).cast(), len, libc::MADV_HUGEPAGE);
        }
    }
}

fn spare_under(root: &Path) -> Option<usize> {
    let machine = figure(&root.join("proc/meminfo"), "MemAvailable:")?.saturating_mul(1024);
    let groups = fs::read_to_string(root.join("proc/self/cgroup")).unwrap_or_default();
    let mut spare = machine;
    for line in groups.lines() {
        let [_, names, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else {
            continue;
        };
        for controller in &CONTROLLERS {
            if !names.split(',').any(|name| name == controller.name) {
                continue;
            }
            // The limits of all ancestors hold too. In a container, only the topmost folder may be there.
            for group in Path::new(group.trim_start_matches('/')).ancestors() {
                if let Some(left) = controller.spare(&root.join(controller.root).join(group)) {
                    spare = spare.min(left);
                }
            }
        }
    }
    Some(spare)
}

impl Controller {
    /// What the group in `folder` has left, if it has a limit.
    fn spare(&self, folder: &Path) -> Option<usize> {
        let read = |file| {
            fs::read_to_string(folder.join(file))
                .ok()?
                .trim()
                .parse()
                .ok()
        };
        let limit: usize = self.limits.iter().filter_map(read).min()?;
        let in_use = figure(&folder.join("memory.stat"), self.in_use).unwrap_or(0);
        Some(limit.saturating_sub(in_use))
    }
}

/// The number that follows `label` at the start of a line.
fn figure(file: &Path, label: &str) -> Option<usize> {
    for line in fs::read_to_string(file).ok()?.lines() {
        let mut words = line.split_whitespace();
        if words.next() == Some(label) {
            return words.next()?.parse().ok();
        }
    }
    None
}

fn half_of_the_machine() -> usize {
    // SAFETY: `sysconf` has no preconditions.
    let setting = |name| unsafe { libc::sysconf(name) };
    let Ok(pages) = usize::try_from(setting(libc::_SC_PHYS_PAGES)) else {
        return usize::MAX;
    };
    (pages / 2).saturating_mul(setting(libc::_SC_PAGESIZE).unsigned_abs() as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_of_the_machine_and_its_control_groups_counts() {
        let root = std::env::temp_dir().join(format!("pbw-memory-{}", std::process::id()));
        let write = |file: &str, text: &str| {
            fs::create_dir_all(root.join(file).parent().unwrap()).unwrap();
            fs::write(root.join(file), text).unwrap();
        };
        write("proc/meminfo", "MemTotal: 900 kB\nMemAvailable:   100 kB\n");
        assert_eq!(spare_under(&root), Some(102_400));

        write("proc/self/cgroup", "4:cpu,memory:/old\n0::/job/step\n");
        write("sys/fs/cgroup/job/step/memory.max", "max\n");
        write("sys/fs/cgroup/job/memory.max", "50000\n");
        write(
            "sys/fs/cgroup/job/memory.stat",
            "anon_thp 1\nanon 8000\nfile 40000\n",
        );
        assert_eq!(spare_under(&root), Some(42_000));

        write("sys/fs/cgroup/job/memory.high", "45000\n");
        assert_eq!(spare_under(&root), Some(37_000));
        write("sys/fs/cgroup/job/step/memory.high", "35000\n");
        assert_eq!(spare_under(&root), Some(35_000));

        write("sys/fs/cgroup/memory/memory.limit_in_bytes", "30000\n");
        write("sys/fs/cgroup/memory/memory.stat", "rss 1\ntotal_rss 500\n");
        assert_eq!(spare_under(&root), Some(29_500));
        fs::remove_dir_all(root).unwrap();
    }
}
