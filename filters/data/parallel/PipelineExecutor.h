#pragma once

#include "core/sums/Executor.h"
#include "data/parallel/Workers.h"

#include <optional>
#include <set>

class vtkAlgorithm;
class vtkMultiProcessController;

namespace transformfit {

/// Runs the core on threads and on ParaView's ranks, with an algorithm's progress and abort.
///
/// Every exchange starts with each rank saying whether it has failed. A rank that fails says so
/// once, in `agreeOnFailure`, and the others hear it in whichever exchange they reach next. So an
/// exception may leave any code on any rank without a deadlock.
class PipelineExecutor : public Executor {
public:
  explicit PipelineExecutor(vtkAlgorithm& algorithm);

  void forEach(std::size_t count, const std::function<void(std::size_t)>& task) override;
  void checkAbort() override;
  void beginStage(double endFraction) override;
  int rank() const override;
  int rankCount() const override;
  std::vector<Bytes> allGather(const Bytes& message) override;

  /// Sends `outgoing[r]` to rank r, and returns what each rank sent to this one.
  std::vector<Bytes> exchange(std::vector<Bytes> outgoing);

  /// Runs one of `count` parts of the work, which may fail without ending the others. Returns its
  /// failure, the same on every rank.
  std::optional<std::string> attemptPart(std::size_t index, std::size_t count,
                                         const std::function<void()>& work);

  /// The last call of a run. Returns the failure of the lowest rank that had one.
  std::optional<std::string> agreeOnFailure(const std::optional<std::string>& ownFailure);

  static constexpr const char* abortMessage = "Aborted. Apply the filter again to compute it.";
  static constexpr const char* memoryMessage =
      "Out of memory. Turn ComputeResiduals off, use fewer points, or use more ranks.";

private:
  std::vector<Bytes> gather(const Bytes& message, bool isFailure);
  void runOnThreads(std::size_t first, std::size_t last,
                    const std::function<void(std::size_t)>& task);
  void reportAndCheckAbort(double progress);

  vtkAlgorithm& m_algorithm;
  vtkMultiProcessController* m_controller;
  std::optional<Workers> m_workers;
  std::optional<std::string> m_sharedFailure;
  double m_progress = 0;
  double m_reportedProgress = 0;
  double m_stageEnd = 0.05;
  double m_partStart = 0; ///< the progress above is within this part of the whole
  double m_partShare = 1;
};

/// The texts of each rank.
std::vector<std::vector<std::string>> gatherTexts(Executor& executor,
                                                  const std::vector<std::string>& texts);

/// The texts of all ranks, sorted and each once.
std::vector<std::string> unionOverRanks(Executor& executor, const std::set<std::string>& texts);

/// Whether `condition` holds on any rank.
inline bool onAnyRank(Executor& executor, bool condition) {
  return sumOverRanks(executor, condition ? 1 : 0) > 0;
}

std::vector<std::string> fromFirstRankWithAny(Executor& executor,
                                              const std::vector<std::string>& own);

} // namespace transformfit
