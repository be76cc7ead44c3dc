# shellcheck shell=bash
# Debian roots made by debootstrap. Source this after packages.sh; it needs root.

# Where this machine's apt gets Debian from.
debian_mirror() {
    # shellcheck disable=SC2016 # a field of apt's
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# in_root ROOT DIRECTORY COMMAND...: runs the command in that directory of the root.
# It has mounts and processes of its own, which end with it however it ends.
in_root() {
    # shellcheck disable=SC2016 # for the inner shell
    unshare --mount --ipc --pid --fork --kill-child bash -ec '
        mount -t proc proc "$0/proc"
        mount --rbind /dev "$0/dev"
        exec chroot "$0" env -i -C "$1" PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 \
            DEBIAN_FRONTEND=noninteractive "${@:2}"' "$@"
}

# root_create ROOT RELEASE: the least that Debian installs. No package starts a service in it.
root_create() {
    need_commands debootstrap
    [[ -n $(debian_mirror) ]] || update_package_lists
    echo "Making a Debian $2 root in $1." >&2
    debootstrap --variant=minbase "$2" "$1" "$(debian_mirror)" >/dev/null
    echo force-unsafe-io >"$1/etc/dpkg/dpkg.cfg.d/throwaway"
    printf '#!/bin/sh\nexit 101\n' >"$1/usr/sbin/policy-rc.d"
    chmod +x "$1/usr/sbin/policy-rc.d"
}

# root_install ROOT PACKAGE...: without what they only recommend. Prints nothing unless it fails.
root_install() {
    local said
    said=$(in_root "$1" / apt-get -qq update 2>&1 &&
        in_root "$1" / apt-get -qq install -y --no-install-recommends "${@:2}" 2>&1) && return
    echo "$said" >&2
    return 1
}
