// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "solver/cvgBacktracking.h"
#include "solver/cvgSolve.h"

namespace cvg::python
{
namespace
{
template <typename T, std::size_t VDimension>
using Packed = nb::ndarray<T, nb::ndim<VDimension>, nb::c_contig, nb::device::cpu>;
using Walls = std::optional<Packed<const bool, 2>>;
using Triple = std::array<int, 3>;

/** A problem with the caller's cost. */
class Solver
{
public:
  Solver(const Packed<const float, 3> & cost,
         const Triple &                 seed,
         const std::string &            model,
         std::optional<double>          radius,
         bool                           convex,
         const Walls &                  walls,
         const std::string &            turnLimit)
    : m_Values(cost)
  {
    LiftedGrid & grid = m_Problem.grid;
    grid = LiftedGrid::Checked(cost.shape(2), cost.shape(1), cost.shape(0));
    m_Problem.stencil = std::make_shared<Stencil>(ModelSettings{ Options().With({ { "model", model } }).model,
                                                                 convex,
                                                                 radius.value_or(grid.orientations / (2 * Pi)),
                                                                 grid.orientations });
    Option limits{ "turn_limit", "turn limit", "" };
    limits.Words({ "wall", "accumulated", "none" }).Checked(turnLimit);
    m_Problem.turnLimit = static_cast<TurnLimit>(limits.PlaceOf(turnLimit));
    m_Problem.seed = { seed[0], seed[1], seed[2] };
    if (walls)
    {
      m_Problem.walls = Mask(static_cast<int>(walls->shape(1)), static_cast<int>(walls->shape(0)));
      std::copy_n(reinterpret_cast<const std::uint8_t *>(walls->data()), walls->size(), m_Problem.walls.begin());
      m_Problem.Check(); // before the cost's walls are added to a mask of the wrong size
    }
    CostArray(cost.data(), grid).AddWalls(m_Problem.walls);
    m_Problem.Check();
  }

  void
  SolveInto(const Packed<float, 3> & distance, const Execution & execution) const
  {
    CheckShape(distance.shape_ptr());
    const CostArray              cost(m_Values.data(), m_Problem.grid);
    const nb::gil_scoped_release released;
    Solve({ { &m_Problem, &cost, distance.data(), {} } }, execution);
    execution.Report(1);
  }

  nb::object
  Trace(const Packed<const float, 3> & distance, const Triple & end) const
  {
    CheckShape(distance.shape_ptr());
    std::vector<double> values;
    {
      const nb::gil_scoped_release released;
      for (const LiftedPoint & point : BacktrackOpen(m_Problem, { distance.data() }, { end[0], end[1], end[2] }))
      {
        values.insert(values.end(), { point.x, point.y, point.k });
      }
    }
    const std::size_t count = values.size() / 3;
    return ToArray(std::move(values), { count, 3 });
  }

private:
  void
  CheckShape(const std::int64_t * shape) const
  {
    if (!std::equal(shape, shape + 3, m_Values.shape_ptr()))
    {
      throw InputError("the distances and the cost differ in shape; give the result of distance() for this cost");
    }
  }

  Packed<const float, 3> m_Values;
  Problem                m_Problem;
};
} // namespace

void
BindSolver(nb::module_ & module)
{
  using nb::arg;
  module.def("check_grid", [](std::size_t width, std::size_t height, std::size_t orientations) {
    LiftedGrid::Checked(width, height, orientations);
  });
  nb::class_<Solver>(module, "Solver")
    .def(nb::init<const Packed<const float, 3> &,
                  const Triple &,
                  const std::string &,
                  std::optional<double>,
                  bool,
                  const Walls &,
                  const std::string &>(),
         arg("cost").noconvert(),
         arg("seed"),
         arg("model"),
         arg("radius").none(),
         arg("convex"),
         arg("walls").none(),
         arg("turn_limit"))
    .def("solve_into", &Solver::SolveInto, arg("distance").noconvert(), arg("execution"))
    .def("trace", &Solver::Trace);
}
} // namespace cvg::python
