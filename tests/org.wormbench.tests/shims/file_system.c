/*
 * A library for LD_PRELOAD that makes this file system behave as others do.
 *
 * FILE_SYSTEM=no-locks  Locking fails, as on Lustre without the flock option.
 * FILE_SYSTEM=windows   An open or mapped file cannot be replaced, and a mapped one cannot be
 *                       renamed or removed.
 * FILE_SYSTEM_ROOT=DIR  Either holds for the files under this folder.
 * KILL_AT_RENAME=NAME   The process is killed when a file is about to get this name.
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int is(const char *system) {
  const char *chosen = getenv("FILE_SYSTEM");
  return chosen && !strcmp(chosen, system);
}

static int is_under_root(const char *path) {
  const char *root = getenv("FILE_SYSTEM_ROOT");
  return root && !strncmp(path, root, strlen(root));
}

static int is_file_under_root(int file) {
  char link[64], path[PATH_MAX] = {0};
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  return readlink(link, path, sizeof path - 1) > 0 && is_under_root(path);
}

static int control(int file, int command, void *argument) {
  if (is("no-locks") && (command == F_SETLK || command == F_SETLKW) && is_file_under_root(file)) {
    errno = ENOSYS;
    return -1;
  }
  return ((int (*)(int, int, ...))dlsym(RTLD_NEXT, "fcntl"))(file, command, argument);
}

int fcntl(int file, int command, ...) {
  va_list rest;
  va_start(rest, command);
  int result = control(file, command, va_arg(rest, void *));
  va_end(rest);
  return result;
}

int fcntl64(int file, int command, ...) __attribute__((alias("fcntl")));

static int is_mapped(const char *path) {
  char line[PATH_MAX + 128];
  int found = 0;
  FILE *maps = fopen("/proc/self/maps", "r");
  while (!found && fgets(line, sizeof line, maps)) {
    line[strcspn(line, "\n")] = 0;
    found = strchr(line, '/') && !strcmp(strchr(line, '/'), path);
  }
  fclose(maps);
  return found;
}

static int is_open(const char *path) {
  char target[PATH_MAX];
  int found = 0;
  DIR *files = opendir("/proc/self/fd");
  for (struct dirent *file; !found && (file = readdir(files));) {
    ssize_t length = readlinkat(dirfd(files), file->d_name, target, sizeof target);
    found = length == (ssize_t)strlen(path) && !strncmp(target, path, length);
  }
  closedir(files);
  return found;
}

static int is_refused(const char *name, int even_if_only_open) {
  char path[PATH_MAX];
  int refused = is("windows") && realpath(name, path) && is_under_root(path) &&
                (is_mapped(path) || (even_if_only_open && is_open(path)));
  errno = EACCES;
  return refused;
}

int rename(const char *from, const char *to) {
  const char *fatal = getenv("KILL_AT_RENAME");
  const char *name = strrchr(to, '/');
  if (fatal && name && !strcmp(name + 1, fatal)) {
    raise(SIGKILL);
  }
  return is_refused(from, 0) || is_refused(to, 1) ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}

int unlink(const char *path) {
  return is_refused(path, 0) ? -1 : unlinkat(AT_FDCWD, path, 0);
}
