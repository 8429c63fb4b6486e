#include "data/parallel/PipelineExecutor.h"

#include "core/base/Error.h"

#include <vtkAlgorithm.h>
#include <vtkMultiProcessController.h>
#include <vtkSMPTools.h>

#include <array>
#include <atomic>
#include <climits>
#include <cstdlib>
#include <mutex>
#include <numeric>
#include <thread>
#include <utility>

namespace transformfit {
namespace {

/// Tasks between two reports of progress: tens of milliseconds of plain sums.
constexpr std::size_t batchSize = 1024;

/// Debian's ParaView defaults to Sequential, and only the environment shows that this is a choice.
bool hasChosenBackend() {
  return std::string(vtkSMPTools::GetBackend()) != "Sequential" ||
         std::getenv("VTK_SMP_BACKEND_IN_USE");
}

/// The limit that the user has set for VTK, or else this rank's share of the cores.
int threadCount(int rankCount) {
  int limit = vtk::detail::smp::vtkSMPToolsAPI::GetInstance().GetInternalDesiredNumberOfThread();
  if (const char* setting = std::getenv("VTK_SMP_MAX_THREADS"); limit <= 0 && setting) {
    limit = static_cast<int>(std::strtol(setting, nullptr, 10));
  }
  const auto cores = static_cast<int>(std::thread::hardware_concurrency());
  return limit > 0 ? std::min(limit, cores) : cores / rankCount;
}

/// Where each part starts, and then the total. MPI counts in `int`.
std::vector<vtkIdType> offsetsOf(const std::vector<vtkIdType>& lengths) {
  std::vector<vtkIdType> offsets(lengths.size() + 1, 0);
  std::partial_sum(lengths.begin(), lengths.end(), offsets.begin() + 1);
  if (offsets.back() > INT_MAX) {
    throw Error("A rank has more than 2 GB to exchange. Use more ranks, or pair by order.");
  }
  return offsets;
}

} // namespace

PipelineExecutor::PipelineExecutor(vtkAlgorithm& algorithm)
    : m_algorithm(algorithm), m_controller(vtkMultiProcessController::GetGlobalController()) {}

int PipelineExecutor::rank() const {
  return m_controller ? m_controller->GetLocalProcessId() : 0;
}

int PipelineExecutor::rankCount() const {
  return m_controller ? m_controller->GetNumberOfProcesses() : 1;
}

void PipelineExecutor::runOnThreads(std::size_t first, std::size_t last,
                                    const std::function<void(std::size_t)>& task) {
  if (last - first == 1) {
    task(first);
    return;
  }
  // A thread takes a run of tasks, shorter as fewer are left. Threads that took turns would both
  // wait for the system to clear each page of the output, and fetch each other's input.
  static const std::size_t runsInRest = 4 * std::max(1U, std::thread::hardware_concurrency());
  std::atomic<std::size_t> next{first};
  std::exception_ptr failure;
  std::mutex failureMutex;
  const auto work = [&] {
    try {
      for (std::size_t start = next; start < last;) {
        const std::size_t end = start + 1 + (last - start) / runsInRest;
        if (next.compare_exchange_weak(start, end)) {
          while (start < end) {
            task(start++);
          }
        }
      }
    } catch (...) {
      const std::lock_guard lock(failureMutex);
      failure = std::current_exception();
    }
  };
  if (hasChosenBackend()) {
    vtkSMPTools::For(0, vtkSMPTools::GetEstimatedNumberOfThreads(), 1,
                     [&](vtkIdType /*begin*/, vtkIdType /*end*/) { work(); });
  } else {
    if (!m_workers) {
      m_workers.emplace(threadCount(rankCount()) - 1);
    }
    m_workers->run(work);
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

void PipelineExecutor::forEach(std::size_t count, const std::function<void(std::size_t)>& task) {
  // The number of passes in a stage is not known beforehand, so each takes half of what is left.
  const double start = m_progress;
  const double span = (m_stageEnd - start) / 2;
  reportAndCheckAbort(start);
  for (std::size_t first = 0; first < count; first += batchSize) {
    const std::size_t last = std::min(count, first + batchSize);
    runOnThreads(first, last, task);
    reportAndCheckAbort(start + span * static_cast<double>(last) / static_cast<double>(count));
  }
}

void PipelineExecutor::beginStage(double endFraction) {
  reportAndCheckAbort(m_stageEnd);
  m_stageEnd = std::max(m_stageEnd, endFraction);
}

void PipelineExecutor::reportAndCheckAbort(double progress) {
  m_progress = progress;
  if (const double whole = m_partStart + m_partShare * progress;
      whole >= m_reportedProgress + 0.02) {
    m_reportedProgress = whole;
    m_algorithm.UpdateProgress(whole);
  }
  checkAbort();
}

void PipelineExecutor::checkAbort() {
  if (m_algorithm.GetAbortExecute()) {
    throw Interruption(abortMessage);
  }
}

std::vector<Bytes> PipelineExecutor::gather(const Bytes& message, bool isFailure) {
  const auto ranks = static_cast<std::size_t>(rankCount());
  const std::array<vtkIdType, 2> header{isFailure ? 1 : 0, static_cast<vtkIdType>(message.size())};
  std::vector<vtkIdType> headers(2 * ranks);
  m_controller->AllGather(header.data(), headers.data(), 2);

  std::vector<vtkIdType> lengths(ranks);
  for (std::size_t other = 0; other < ranks; ++other) {
    lengths[other] = headers[2 * other + 1];
  }
  std::vector<vtkIdType> offsets = offsetsOf(lengths);
  Bytes received(offsets.back(), '\0');
  m_controller->AllGatherV(message.data(), received.data(), header[1], lengths.data(),
                           offsets.data());

  std::vector<Bytes> messages;
  for (std::size_t other = 0; other < ranks; ++other) {
    messages.push_back(received.substr(offsets[other], lengths[other]));
    if (headers[2 * other] != 0 && !m_sharedFailure) {
      m_sharedFailure = messages.back();
    }
  }
  return messages;
}

std::vector<Bytes> PipelineExecutor::allGather(const Bytes& message) {
  if (rankCount() == 1) {
    return {message};
  }
  std::vector<Bytes> messages = gather(message, false);
  if (m_sharedFailure) {
    throw Interruption(*m_sharedFailure);
  }
  return messages;
}

std::vector<Bytes> PipelineExecutor::exchange(std::vector<Bytes> outgoing) {
  if (rankCount() == 1) {
    return outgoing;
  }
  std::vector<vtkIdType> lengths;
  Bytes sent;
  for (Bytes& message : outgoing) {
    lengths.push_back(static_cast<vtkIdType>(message.size()));
    sent += std::exchange(message, {});
  }
  std::vector<vtkIdType> offsets = offsetsOf(lengths);
  const std::vector<vtkIdType> allLengths = gatherValues(*this, lengths);
  std::vector<Bytes> incoming;
  incoming.reserve(rankCount());
  for (int sender = 0; sender < rankCount(); ++sender) {
    incoming.emplace_back(allLengths[sender * rankCount() + rank()], '\0');
  }
  allGather({}); // All have their memory: nothing below can throw.
  for (int sender = 0; sender < rankCount(); ++sender) {
    m_controller->ScatterV(sent.data(), incoming[sender].data(), lengths.data(), offsets.data(),
                           static_cast<vtkIdType>(incoming[sender].size()), sender);
  }
  return incoming;
}

std::optional<std::string> PipelineExecutor::attemptPart(std::size_t index, std::size_t count,
                                                         const std::function<void()>& work) {
  m_partShare = 1 / static_cast<double>(count);
  m_partStart = m_partShare * static_cast<double>(index);
  m_progress = m_stageEnd = 0;
  std::optional<std::string> failure;
  try {
    work();
  } catch (const std::bad_alloc&) {
    failure = memoryMessage;
  } catch (const std::exception& error) {
    failure = error.what();
  }
  failure = agreeOnFailure(failure);
  if (failure == abortMessage || failure == memoryMessage) {
    throw Interruption(*failure);
  }
  m_sharedFailure.reset();
  return failure;
}

std::optional<std::string>
PipelineExecutor::agreeOnFailure(const std::optional<std::string>& ownFailure) {
  if (rankCount() == 1) {
    return ownFailure;
  }
  if (!m_sharedFailure) {
    gather(ownFailure.value_or(""), ownFailure.has_value());
  }
  return m_sharedFailure;
}

std::vector<std::vector<std::string>> gatherTexts(Executor& executor,
                                                  const std::vector<std::string>& texts) {
  Bytes message;
  for (const std::string& text : texts) {
    message.append(text, 0, text.find('\0')).push_back('\0');
  }
  std::vector<std::vector<std::string>> ofRanks;
  for (const Bytes& received : executor.allGather(message)) {
    ofRanks.emplace_back();
    for (std::size_t at = 0; at < received.size(); at = received.find('\0', at) + 1) {
      ofRanks.back().emplace_back(received.c_str() + at);
    }
  }
  return ofRanks;
}

std::vector<std::string> unionOverRanks(Executor& executor, const std::set<std::string>& texts) {
  std::set<std::string> all;
  for (const std::vector<std::string>& ofRank :
       gatherTexts(executor, {texts.begin(), texts.end()})) {
    all.insert(ofRank.begin(), ofRank.end());
  }
  return {all.begin(), all.end()};
}

std::vector<std::string> fromFirstRankWithAny(Executor& executor,
                                              const std::vector<std::string>& own) {
  for (const std::vector<std::string>& texts : gatherTexts(executor, own)) {
    if (!texts.empty()) {
      return texts;
    }
  }
  return {};
}

} // namespace transformfit
