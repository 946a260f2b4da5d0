#include "platform/writing/draft_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <vector>

namespace supertile {
namespace {

namespace fs = std::filesystem;

std::string procPathOf(const Descriptor& file) {
  return fmt::format("/proc/self/fd/{}", file.number());
}

/// Access control lists are among these. Whatever may not be copied is left out.
void copyExtendedAttributes([[maybe_unused]] const fs::path& from, [[maybe_unused]] int to) {
#ifdef __linux__
  constexpr std::size_t kLargest = 65'536;  // Linux's limit, for the list and for a value.
  std::vector<char> names(kLargest);
  std::vector<char> value(kLargest);
  const ssize_t size = ::listxattr(from.c_str(), names.data(), names.size());
  for (const char* name = names.data(); name - names.data() < size; name += std::strlen(name) + 1) {
    const ssize_t bytes = ::getxattr(from.c_str(), name, value.data(), value.size());
    if (bytes >= 0) ::fsetxattr(to, name, value.data(), static_cast<std::size_t>(bytes), 0);
  }
#endif
}

/// Only root may give a file away, and some file systems have no modes, so failures are let pass.
void copyPermissions(const fs::path& from, const struct stat& old, int to) {
  [[maybe_unused]] const bool owned = ::fchown(to, old.st_uid, old.st_gid) == 0 ||
                                      ::fchown(to, static_cast<uid_t>(-1), old.st_gid) == 0;
  copyExtendedAttributes(from, to);
  ::fchmod(to, old.st_mode & 07777U);
}

/// Holds back the signals that can be held, for as long as it lives.
class SignalPause {
 public:
  SignalPause() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  SignalPause(const SignalPause&) = delete;
  SignalPause& operator=(const SignalPause&) = delete;
  ~SignalPause() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

DraftFile::DraftFile(const fs::path& target, std::string name, Naming naming)
    : target_(target),
      folder_(target.has_parent_path() ? target.parent_path() : "."),
      hidden_(folder_ / fmt::format(".supertile-{:016x}.part", FolderLock::numberOf(target))),
      name_(std::move(name)),
      lock_(folder_, FolderLock::numberOf(target), 1, name_) {
  if (::access(target_.c_str(), W_OK) != 0 && errno != ENOENT) failToWrite(name_, errno);
  if (naming == Naming::None) {
    file_ = Descriptor(::open(folder_.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666));
    // Without /proc, such a file could never be given a name.
    if (file_ && ::access(procPathOf(file_).c_str(), F_OK) == 0) return;
  }
  openHidden();
}

DraftFile::~DraftFile() {
  if (named_) ::unlink(hidden_.c_str());
}

void DraftFile::openHidden() {
  file_ = Descriptor(::open(hidden_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666));
  if (!file_) failToWrite(name_, errno);
  if (::flock(descriptor(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) throw BusyError(name_);
  // What was opened may since have been published by the job that held it.
  struct stat opened {};
  struct stat named {};
  if (::fstat(descriptor(), &opened) != 0 || ::lstat(hidden_.c_str(), &named) != 0 ||
      opened.st_ino != named.st_ino) {
    throw BusyError(name_);
  }
  if (::ftruncate(descriptor(), 0) != 0) failToWrite(name_, errno);
  named_ = true;
  if (struct stat old{}; ::stat(target_.c_str(), &old) == 0)
    copyPermissions(target_, old, descriptor());
}

void DraftFile::adopt(const fs::path& finished) {
  Descriptor file(::open(finished.c_str(), O_RDWR | O_CLOEXEC));
  if (!file) failToWrite(name_, errno);
  ::flock(file.number(), LOCK_EX | LOCK_NB);
  if (::rename(finished.c_str(), hidden_.c_str()) == 0) {
    file_ = std::move(file);
    named_ = true;
    return;
  }
  if (errno != EXDEV) failToWrite(name_, errno);
  copyAll(file.number(), descriptor(), name_);
  ::unlink(finished.c_str());
}

void DraftFile::giveName() {
  if (named_) return;
  ::unlink(hidden_.c_str());
  if (::linkat(AT_FDCWD, procPathOf(file_).c_str(), AT_FDCWD, hidden_.c_str(), AT_SYMLINK_FOLLOW) !=
      0) {
    failToWrite(name_, errno);
  }
  named_ = true;
}

void DraftFile::overwriteTarget() {
  const Descriptor old(::open(target_.c_str(), O_WRONLY | O_CLOEXEC));
  struct stat draft {};
  if (!old || ::fstat(descriptor(), &draft) != 0) failToWrite(name_, errno);
#ifdef __linux__
  // A full disk must show before the first old byte is lost.
  if (draft.st_size > 0 && ::fallocate(old.number(), FALLOC_FL_KEEP_SIZE, 0, draft.st_size) != 0 &&
      errno != EOPNOTSUPP) {
    failToWrite(name_, errno);
  }
#endif
  // From here on the draft may be the only whole version, so a failure leaves it.
  named_ = false;
  const std::string name = fmt::format("{} (the new version is in {})", name_, hidden_.string());
  copyAll(descriptor(), old.number(), name);
  if (::ftruncate(old.number(), draft.st_size) != 0) failToWrite(name, errno);
  flushToDisk(old.number(), name);
  ::unlink(hidden_.c_str());
}

void DraftFile::publish() {
  struct stat old {};
  const bool replaces = ::stat(target_.c_str(), &old) == 0;
  if (replaces) copyPermissions(target_, old, descriptor());
  flushToDisk(descriptor(), name_);

  const SignalPause pause;
  giveName();
  const Descriptor folder(::open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  // Renaming would part a file from its other hard links, and cannot replace a mounted one.
  const bool renames = !replaces || old.st_nlink == 1;
  if (renames && ::rename(hidden_.c_str(), target_.c_str()) == 0) {
    named_ = false;
  } else if (renames && errno != EBUSY) {
    failToWrite(name_, errno);
  }
  if (folder) flushToDisk(folder.number(), name_);
  if (named_) overwriteTarget();
}

}  // namespace supertile
