// SPDX-License-Identifier: Apache-2.0
// Whole jobs on several threads, and on the host's emulation of a device.
#include "core/solver/cvgHostBackend.h"
#include "cvgTestSupport.h"
#include "solver/cuda/cvgDeviceQueue.h"
#include "solver/cuda/cvgDeviceSolver.h"
#include "solver/cvgSolve.h"
#include "study/cvgStudy.h"

#include <thread>

namespace cvg::test
{
namespace
{
/** Two balls that drift through the frames. */
struct Balls
{
  std::array<int, 4> size;
  std::vector<float> values;

  Balls(int slices, int frames)
    : size{ 64, 36, slices, frames }
    , values(64L * 36 * slices * frames)
  {
    Random random(1);
    for (int i = 0; i < static_cast<int>(values.size()); ++i)
    {
      const std::array at{ i % 32 - 15 - i / (64 * 36 * slices),
                           i / 64 % 36 - 18,
                           i / (64 * 36) % slices - slices / 2 };
      values[i] = static_cast<float>((std::hypot(at[0], at[1], 2 * at[2]) < 10 ? 1 : 0) + 0.1 * random.Normal());
    }
  }

  Object
  Clicked(int label, int frame = 0) const
  {
    const int    slice = size[2] / 2;
    const double x = 32 * label - 17 + frame;
    return { label, "", Map(std::vector<PlanePoint>{ { 10, 0 }, { 0, 10 }, { -10, 0 }, { 0, -10 } }, [&](PlanePoint p) {
               return Position{ x + p.x, 18 + p.y, 1.0 * slice, 1.0 * frame };
             }) };
  }

  /** Every area and volume. */
  std::vector<double>
  Measure(const std::vector<Object> & objects,
          const Execution &           execution,
          ShapeRequest                shape = ShapeRequest::Auto) const
  {
    SeriesView series = SeriesView::Packed(values.data(), &ImageView::Read<float>, sizeof(float), 1, size);
    series.spacing[2] = 2;
    std::vector<double> sizes;
    int                 iterations = 0;
    const auto          observer = [&, caller = std::this_thread::get_id()](const Plane &, int, const IndexPolygon &) {
      iterations += std::this_thread::get_id() == caller ? 1 : 0;
    };
    for (const ObjectResult & object :
         Study(series)
           .Segment({ objects, Options().With({ { "shape", static_cast<int>(shape) } }) }, execution, observer)
           .objects)
    {
      for (const Surface & surface : object.surfaces)
      {
        sizes.push_back(surface.volume);
      }
      for (const Section & section : object.sections)
      {
        sizes.push_back(section.outline.measurements.area);
      }
    }
    sizes.push_back(iterations);
    return sizes;
  }
};

/** Stands in for CUDA while it lives. */
struct EmulatedDevice
{
  int         launches = 0;
  std::size_t bytes = 0;
  std::size_t largestBatch = 0;
  bool        isFull = false;

  void
  Run(const std::vector<const StagedJob *> & jobs, const Execution & execution)
  {
    largestBatch = std::max(largestBatch, jobs.size());
    if (isFull)
    {
      throw DeviceError("out of memory");
    }
    HostBackend host(launches + 1);
    DeviceSolver<HostBackend>(host).Solve(jobs, execution);
    launches += host.Launches();
    bytes += host.copiedBytes;
  }

  DeviceQueue   queue{ [] { return std::string(); },
                     [this](const auto & jobs, const Execution & part) { Run(jobs, part); } };
  DeviceQueue * real = std::exchange(DeviceQueue::Current(), &queue);

  ~EmulatedDevice() { DeviceQueue::Current() = real; }
};

void
ExpectNear(const std::vector<double> & actual, const std::vector<double> & expected)
{
  ASSERT_EQ(actual.size(), expected.size());
  for (std::size_t i = 0; i < actual.size(); ++i)
  {
    EXPECT_NEAR(actual[i], expected[i], 0.002 * expected[i]);
  }
}

TEST(SharedWork, ThreadsChangeNoResult)
{
  const Balls balls(13, 3);
  const auto  objects = std::vector{ balls.Clicked(1, 1), balls.Clicked(2) };
  EXPECT_EQ(balls.Measure(objects, { 5, {}, {}, {} }, ShapeRequest::Solid),
            balls.Measure(objects, {}, ShapeRequest::Solid));
  const Balls thin(3, 3);
  EXPECT_EQ(thin.Measure({ thin.Clicked(1, 1) }, { 3, {}, {}, {} }, ShapeRequest::Stack),
            thin.Measure({ thin.Clicked(1, 1) }, {}, ShapeRequest::Stack));
}

TEST(SharedWork, ThreadsShareManyObjects)
{
  const Balls         flat(1, 1);
  std::vector<Object> objects;
  for (int label = 1; label <= 6; ++label)
  {
    objects.push_back(flat.Clicked(1 + label % 2));
    objects.back().label = label;
  }
  EXPECT_EQ(flat.Measure(objects, { 4, {}, {}, {} }), flat.Measure(objects, {}));
}

TEST(SharedWork, ADeviceTakesOneLaunchForEachContourAndOneForAllMeridians)
{
  for (const int slices : { 1, 13 })
  {
    const Balls               balls(slices, 1);
    const std::vector<double> onCpu = balls.Measure({ balls.Clicked(1) }, {});
    EmulatedDevice            device;
    ExpectNear(balls.Measure({ balls.Clicked(1) }, { 1, Device::Cuda, {}, {} }), onCpu);
    EXPECT_EQ(device.launches, onCpu.back() + (slices > 1 ? 1 : 0));
    EXPECT_EQ(device.largestBatch, slices > 1 ? 8U : 1U);
    RecordProperty(slices > 1 ? "solid launches" : "plane launches", device.launches);
    RecordProperty(slices > 1 ? "solid bytes" : "plane bytes", static_cast<int>(device.bytes));
  }
}

TEST(SharedWork, ARealDeviceGivesTheCpusSolid)
{
  if (!WhyNoCuda().empty())
  {
    GTEST_SKIP() << WhyNoCuda();
  }
  const Balls balls(13, 1);
  const auto  objects = std::vector{ balls.Clicked(1), balls.Clicked(2) };
  ExpectNear(balls.Measure(objects, { 4, Device::Cuda, {}, {} }), balls.Measure(objects, {}));
}

TEST(SharedWork, JobsThatArriveDuringALaunchShareTheNext)
{
  // The first launch lasts until the others have had ample time to arrive.
  std::vector<std::size_t> batches;
  DeviceQueue              queue([] { return std::string(); },
                    [&](const std::vector<const StagedJob *> & jobs, const Execution & /*execution*/) {
                      batches.push_back(jobs.size());
                      std::this_thread::sleep_for(std::chrono::seconds(batches.size() == 1 && jobs.size() < 6 ? 2 : 0));
                    });
  const Problem            problem{
    std::make_shared<Stencil>(ModelSettings{}), { 9, 9, 60 }, { 4, 1, 0 }, {}, TurnLimit::AngularWall, {}
  };
  std::vector<float> values(problem.grid.Size(), 1);
  const CostArray    cost(values.data(), problem.grid);
  Execution{ 6, {}, {}, {} }.ForEach(6, [&](std::size_t /*i*/, const Execution & part) {
    queue.Solve({ { &problem, &cost, nullptr, {} } }, part);
  });
  EXPECT_EQ(std::accumulate(batches.begin(), batches.end(), std::size_t{ 0 }), 6U);
  EXPECT_LT(batches.size(), 6U);
}

TEST(SharedWork, AutoLeavesSmallJobsOnTheCpuAndSurvivesAFullDevice)
{
  EmulatedDevice device;
  device.queue.WhyNot();
  const Balls balls(1, 1);
  EXPECT_EQ(balls.Measure({ balls.Clicked(1) }, { 2, Device::Auto, {}, {} }), balls.Measure({ balls.Clicked(1) }, {}));
  EXPECT_EQ(device.largestBatch, 0U);

  // A model with cycles is so slow on the CPU that a device should win.
  const Problem            problem{ std::make_shared<Stencil>(ModelSettings{ Model::Dubins, false, 2, 16 }),
                         { 30, 30, 16 },
                         { 15, 4, 0 },
                         {},
                         TurnLimit::None,
                         {} };
  const std::vector<float> values(problem.grid.Size(), 1);
  const CostArray          cost(values.data(), problem.grid);
  const auto               on = [&](Device choice) {
    std::vector<float> distance(values.size());
    Solve({ { &problem, &cost, distance.data(), {} } }, { 1, choice, {}, {} });
    return distance;
  };
  EXPECT_EQ(device.queue.TakeNotice(), "");
  device.isFull = true;
  EXPECT_EQ(on(Device::Auto), on(Device::Cpu));
  EXPECT_NE(device.queue.TakeNotice().find("out of memory"), std::string::npos);
  EXPECT_EQ(device.queue.TakeNotice(), "");
  EXPECT_EQ(device.largestBatch, 1U);
  ExpectError<DeviceError>([&] { on(Device::Cuda); }, "out of memory");
}
} // namespace
} // namespace cvg::test
