#include "system/windows/job.hpp"

#include <psapi.h>

#include "system/shell.hpp"

namespace clipcheck::detail {
namespace {

void require(bool done) {
  if (!done) throw_last_error("cannot start a process");
}

}  // namespace

Job::Job(const std::vector<std::string>& command) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  require(SetInformationJobObject(job_.get(), JobObjectExtendedLimitInformation, &limits,
                                  sizeof limits));

  std::array<Handle, 3> theirs;
  for (std::size_t i = 0; i < 3; ++i) {
    HANDLE reading = nullptr;
    HANDLE writing = nullptr;
    require(CreatePipe(&reading, &writing, nullptr, 1 << 18));
    pipes[i].reset(i == 0 ? writing : reading);
    theirs[i].reset(i == 0 ? reading : writing);
    require(SetHandleInformation(theirs[i].get(), HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT));
  }
  // The process is created inside the job, so there is no moment at which it could outlive
  // clipcheck. It inherits only its own pipes, and not those that another thread is making.
  std::array streams{theirs[0].get(), theirs[1].get(), theirs[2].get()};
  HANDLE job = job_.get();
  std::array<std::uintptr_t, 64> buffer{};
  SIZE_T size = sizeof buffer;
  STARTUPINFOEXW start{};
  auto* attributes = start.lpAttributeList =
      reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(buffer.data());
  constexpr DWORD_PTR job_list = 0x2000d;  // PROC_THREAD_ATTRIBUTE_JOB_LIST, which MinGW lacks
  require(InitializeProcThreadAttributeList(attributes, 2, 0, &size) &&
          UpdateProcThreadAttribute(attributes, 0, job_list, &job, sizeof job, nullptr, nullptr) &&
          UpdateProcThreadAttribute(attributes, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                    streams.data(), sizeof streams, nullptr, nullptr));
  start.StartupInfo.cb = sizeof start;
  start.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
  start.StartupInfo.hStdInput = streams[0];
  start.StartupInfo.hStdOutput = streams[1];
  start.StartupInfo.hStdError = streams[2];

  // The program's name needs only plain quotes, because no shell reads it and it cannot contain a
  // quote.
  std::string line = command.size() == 1 ? command[0] : '"' + command[0] + '"';
  for (std::size_t i = 1; i < command.size(); ++i) line += ' ' + shell_quoted(command[i]);
  // In a group of its own, it does not get our Ctrl+C.
  PROCESS_INFORMATION made{};
  require(CreateProcessW(nullptr, to_utf16(line).data(), nullptr, nullptr, TRUE,
                         EXTENDED_STARTUPINFO_PRESENT | CREATE_NEW_PROCESS_GROUP, nullptr, nullptr,
                         &start.StartupInfo, &made));
  DeleteProcThreadAttributeList(attributes);
  CloseHandle(made.hThread);
  process_.reset(made.hProcess);
}

std::vector<Handle> Job::members() const {
  // This is JOBOBJECT_BASIC_PROCESS_ID_LIST, with space for many ids.
  struct {
    DWORD assigned, listed;
    std::array<ULONG_PTR, 4096> ids;
  } list{};
  QueryInformationJobObject(job_.get(), JobObjectBasicProcessIdList, &list, sizeof list, nullptr);
  std::vector<Handle> found;
  for (DWORD i = 0; i < list.listed; ++i) {
    Handle member(OpenProcess(PROCESS_QUERY_INFORMATION | PROCESS_VM_READ | SYNCHRONIZE, FALSE,
                              static_cast<DWORD>(list.ids.at(i))));
    if (member) found.push_back(std::move(member));
  }
  return found;
}

// Memory is polled, because a job's own limit counts committed memory and not the memory in use.
// That limit would also make an allocation fail, which looks like any other crash.
Ending Job::wait_for_end(std::size_t limit_mib) {
  const std::array events{process_.get(), released_.get()};
  DWORD event = 0;
  while ((event = WaitForMultipleObjects(2, events.data(), FALSE, 40)) == WAIT_TIMEOUT) {
    std::size_t bytes = 0;
    for (const Handle& member : members()) {
      PROCESS_MEMORY_COUNTERS memory{};
      if (GetProcessMemoryInfo(member.get(), &memory, sizeof memory))
        bytes += memory.WorkingSetSize;
    }
    if (bytes >> 20 > limit_mib) return {Ending::Cause::memory};
  }
  DWORD code = 0;
  if (event != WAIT_OBJECT_0 || !GetExitCodeProcess(process_.get(), &code)) return {};
  const bool exception = code >> 24 == 0xC0 || code >> 24 == 0x80;
  return {exception ? Ending::Cause::signalled : Ending::Cause::exited,
          static_cast<std::int32_t>(code)};
}

Ending Job::watch(std::size_t limit_mib) {
  const Ending ending = wait_for_end(limit_mib);
  const std::vector<Handle> left = members();
  TerminateJobObject(job_.get(), 1);
  for (const Handle& member : left) WaitForSingleObject(member.get(), 5000);
  return ending;
}

}  // namespace clipcheck::detail
