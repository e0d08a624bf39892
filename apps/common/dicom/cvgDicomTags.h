// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomTags_h
#define cvgDicomTags_h

#include <cstdint>

namespace cvg::tag
{
constexpr std::uint32_t CharacterSet = 0x00080005;
constexpr std::uint32_t ImageType = 0x00080008;
constexpr std::uint32_t SopClass = 0x00080016;
constexpr std::uint32_t SopInstance = 0x00080018;
constexpr std::uint32_t SeriesDate = 0x00080021;
constexpr std::uint32_t AcquisitionDate = 0x00080022;
constexpr std::uint32_t SeriesTime = 0x00080031;
constexpr std::uint32_t AcquisitionTime = 0x00080032;
constexpr std::uint32_t Modality = 0x00080060;
constexpr std::uint32_t SeriesDescription = 0x0008103E;
constexpr std::uint32_t ReferencedClass = 0x00081150;
constexpr std::uint32_t ReferencedInstance = 0x00081155;
constexpr std::uint32_t ComplexComponent = 0x00089208;
constexpr std::uint32_t PatientWeight = 0x00101030;
constexpr std::uint32_t SliceThickness = 0x00180050;
constexpr std::uint32_t EchoNumber = 0x00180086;
constexpr std::uint32_t SpacingBetweenSlices = 0x00180088;
constexpr std::uint32_t TriggerTime = 0x00181060;
constexpr std::uint32_t FrameTime = 0x00181063;
constexpr std::uint32_t FrameTimeVector = 0x00181065;
constexpr std::uint32_t InjectionTime = 0x00181072;
constexpr std::uint32_t TotalDose = 0x00181074;
constexpr std::uint32_t HalfLife = 0x00181075;
constexpr std::uint32_t InjectionDateTime = 0x00181078;
constexpr std::uint32_t SourceToDetector = 0x00181110;
constexpr std::uint32_t SourceToPatient = 0x00181111;
constexpr std::uint32_t Magnification = 0x00181114;
constexpr std::uint32_t ImagerPixelSpacing = 0x00181164;
constexpr std::uint32_t UltrasoundRegions = 0x00186011;
constexpr std::uint32_t RegionFormat = 0x00186012;
constexpr std::uint32_t RegionUnitsX = 0x00186024;
constexpr std::uint32_t RegionUnitsY = 0x00186026;
constexpr std::uint32_t RegionDeltaX = 0x0018602C;
constexpr std::uint32_t RegionDeltaY = 0x0018602E;
constexpr std::uint32_t FrameAcquisitionDateTime = 0x00189074;
constexpr std::uint32_t EffectiveEchoTime = 0x00189082;
constexpr std::uint32_t EchoGroup = 0x00189114;
constexpr std::uint32_t CardiacGroup = 0x00189118;
constexpr std::uint32_t MrFrameTypeGroup = 0x00189226;
constexpr std::uint32_t StudyUid = 0x0020000D;
constexpr std::uint32_t SeriesUid = 0x0020000E;
constexpr std::uint32_t InstanceNumber = 0x00200013;
constexpr std::uint32_t ImagePosition = 0x00200032;
constexpr std::uint32_t ImageOrientation = 0x00200037;
constexpr std::uint32_t FrameOfReference = 0x00200052;
constexpr std::uint32_t TemporalPosition = 0x00200100;
constexpr std::uint32_t ContentGroup = 0x00209111;
constexpr std::uint32_t PositionGroup = 0x00209113;
constexpr std::uint32_t OrientationGroup = 0x00209116;
constexpr std::uint32_t TemporalIndex = 0x00209128;
constexpr std::uint32_t CardiacDelay = 0x00209153;
constexpr std::uint32_t NumberOfFrames = 0x00280008;
constexpr std::uint32_t Rows = 0x00280010;
constexpr std::uint32_t Columns = 0x00280011;
constexpr std::uint32_t PixelSpacing = 0x00280030;
constexpr std::uint32_t Corrections = 0x00280051;
constexpr std::uint32_t RescaleIntercept = 0x00281052;
constexpr std::uint32_t RescaleSlope = 0x00281053;
constexpr std::uint32_t RescaleType = 0x00281054;
constexpr std::uint32_t MeasuresGroup = 0x00289110;
constexpr std::uint32_t RescaleGroup = 0x00289145;
constexpr std::uint32_t Radiopharmaceutical = 0x00540016;
constexpr std::uint32_t PetUnits = 0x00541001;
constexpr std::uint32_t SuvType = 0x00541006;
constexpr std::uint32_t DecayCorrection = 0x00541102;
constexpr std::uint32_t FrameReferenceTime = 0x00541300;
constexpr std::uint32_t SharedGroups = 0x52009229;
constexpr std::uint32_t PerFrameGroups = 0x52009230;
} // namespace cvg::tag

#endif
