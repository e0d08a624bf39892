"""Files whose stored values mean something else, each with the values that it means and their unit."""

from pathlib import Path

import imagecodecs
import numpy as np
import pydicom
from exported_files import ct_series, nrrd, solid, tiff
from program_support import picture, write, write_dicom, write_enhanced
from pydicom.encaps import encapsulate
from pydicom.uid import UID

HALF_LIFE = 6586.2
DOSE = 3.5e8


def item(**tags):
    data = pydicom.Dataset()
    data.update(tags)
    return data


def edited(path, edit=None, **tags):
    data = pydicom.dcmread(path)
    data.update(tags)
    if edit:
        edit(data)
    data.save_as(path)
    return path


def encapsulated(path, stream, syntax):
    def edit(data):
        data.file_meta.TransferSyntaxUID = UID(syntax)
        data.PixelData = encapsulate([stream])
        data["PixelData"].VR, data["PixelData"].is_undefined_length = "OB", True

    return edited(path, edit)


def words():
    return picture().astype(np.uint16)


def mapping(unit, first=0, last=4095, **tags):
    data = item(MeasurementUnitsCodeSequence=[item(CodeValue=unit)], **tags)
    data.add_new("RealWorldValueFirstValueMapped", "US", first)
    data.add_new("RealWorldValueLastValueMapped", "US", last)
    return data


def inverted(compressed):
    path = write_dicom("a.dcm", words(), PhotometricInterpretation="MONOCHROME1", RescaleSlope=2, RescaleIntercept=5)
    if compressed:
        edited(path, lambda data: data.compress(pydicom.uid.RLELossless))
    return path, 2.0 * words() + 5, ""


def modality_table(first, entries):
    table = (np.arange(entries) * 7 % 60000).astype("<u2")
    lut = item(ModalityLUTType="OD")
    lut.add_new("LUTDescriptor", "US", [entries % 65536, first % 65536, 16])
    lut.add_new("LUTData", "OW", table.tobytes())
    stored = picture().astype(np.int16) - 100
    return write_dicom("a.dcm", stored, ModalityLUTSequence=[lut]), table[np.clip(stored - first, 0, entries - 1)], "OD"


def real_world_table():
    table = np.sqrt(np.arange(256.0))
    items = [mapping("ms", last=255, RealWorldValueLUTData=table.tolist())]
    return write_dicom("a.dcm", words(), RealWorldValueMappingSequence=items), table[words()], "ms"


def real_world_slope():
    items = [mapping("mm2/s", RealWorldValueSlope=1e-5, RealWorldValueIntercept=0.0)]
    tags = {"RealWorldValueMappingSequence": items, "RescaleSlope": 3, "RescaleIntercept": 0}
    return write_dicom("a.dcm", words(), **tags), 1e-5 * words(), "mm2/s"


def padded():
    stored = picture().astype(np.int16)
    stored[28:31, 38:42] = -2000, -2001, -2002, -2000
    path = write_dicom("a.dcm", stored, Modality="CT", RescaleSlope=1, RescaleIntercept=-1024)

    def edit(data):
        data.add_new("PixelPaddingValue", "SS", -2000)
        data.add_new("PixelPaddingRangeLimit", "SS", -2010)

    return edited(path, edit), np.where(stored < 0, np.nan, stored - 1024.0), "HU"


def unused_bits():
    values = picture().astype(np.int16) - 150
    return edited(write_dicom("a.dcm", values & 0xFFF | 0x5000), BitsStored=12, HighBit=11), values, ""


def slope_of_each_frame(kind, compressed=False):
    slopes = 1 + np.arange(14) % 2
    path = write_enhanced(
        "a.dcm", list(2 * solid().astype(np.uint16) // slopes[:, None, None].astype(np.uint16)), range(14)
    )

    def edit(data):
        for frame, slope in zip(data.PerFrameFunctionalGroupsSequence, slopes, strict=True):
            rescale = item(RescaleSlope=int(slope), RescaleIntercept=-9, RescaleType="HU")
            frame.PixelValueTransformationSequence = [rescale]
        if compressed:
            data.compress(pydicom.uid.RLELossless)

    return edited(path, edit, SOPClassUID=kind, RescaleType="HU"), 2.0 * solid() - 9, "HU"


def dose_grid():
    tags = {"SOPClassUID": pydicom.uid.RTDoseStorage, "Modality": "RTDOSE", "DoseUnits": "GY", "DoseGridScaling": 1e-3}
    tags |= {"GridFrameOffsetVector": [2.5 * z for z in range(14)], "FrameIncrementPointer": 0x3004000C}
    tags |= {"ImagePositionPatient": [1, 2, 3], "ImageOrientationPatient": [1, 0, 0, 0, 1, 0], "PixelSpacing": [1, 1]}
    return write_dicom("a.dcm", 300 * solid().astype(np.uint16), **tags), 0.3 * solid(), "Gy"


def floats(kind, keyword):
    def edit(data):
        for name in ("PixelData", "BitsStored", "HighBit", "PixelRepresentation"):
            delattr(data, name)
        setattr(data, keyword, (solid() / 7).astype(kind).tobytes())

    tags = {"SOPClassUID": pydicom.uid.ParametricMapStorage, "BitsAllocated": 8 * np.dtype(kind).itemsize}
    return edited(write_enhanced("a.dcm", list(solid()), range(14)), edit, **tags), solid() / 7, ""


def seven_bits():
    path = edited(write_dicom("a.dcm", picture() // 2), BitsStored=7, HighBit=6)
    return edited(path, lambda data: data.compress(pydicom.uid.JPEGLSLossless)), picture() // 2, ""


def high_throughput():
    stream = imagecodecs.htj2k_encode(words(), reversible=True)
    return encapsulated(write_dicom("a.dcm", words()), stream, "1.2.840.10008.1.2.4.201"), words(), ""


def deflated():
    def edit(data):
        data.file_meta.TransferSyntaxUID = pydicom.uid.DeflatedExplicitVRLittleEndian

    return edited(write_dicom("a.dcm", words(), RescaleSlope=0.5, RescaleIntercept=0), edit), words() / 2, ""


def spect(step):
    detector = item(ImagePositionPatient=[5, 6, 7], ImageOrientationPatient=[1, 0, 0, 0, 1, 0])
    tags = {"SOPClassUID": pydicom.uid.NuclearMedicineImageStorage, "Modality": "NM", "PixelSpacing": [0.8, 0.8]}
    tags |= {"ImageType": ["ORIGINAL", "PRIMARY", "RECON TOMO", "EMISSION"], "DetectorInformationSequence": [detector]}
    tags |= {"SliceVector": list(range(1, 15)), "FrameIncrementPointer": 0x00540080, "SpacingBetweenSlices": step}
    tags |= {"StudyInstanceUID": "1.2.4", "FrameOfReferenceUID": "1.2.5", "PatientID": "P7", "SliceThickness": 2.5}
    return write_dicom("a.dcm", solid().astype(np.uint16), **tags)


def metaimage():
    fields = b"ElementToIntensityFunctionSlope = 2\nElementToIntensityFunctionOffset = -1000\nElementType"
    path = Path(write(picture(), "a.mha"))
    path.write_bytes(path.read_bytes().replace(b"ElementType", fields))
    return "a.mha", 2.0 * picture() - 1000, ""


def calibrated(stored, values, unit, **function):
    return tiff("a.tif", stored, imagej=True, metadata={"vunit": unit or "Gray Value", **function}), values, unit


def no_data():
    values = picture().astype(np.float32)
    values[28:31, 38:42] = -9999
    return tiff("a.tif", values, extratags=[(42113, "s", 0, "-9999")]), np.where(values < 0, np.nan, values), ""


def pet(drug=None, private=(), each=None, **changes):
    """70 kg and 1.75 m, an hour after the dose. The rescaled values are those of solid()."""
    given = {"RadiopharmaceuticalStartTime": "100000", "RadionuclideTotalDose": DOSE, "RadionuclideHalfLife": HALF_LIFE}
    tags = {"SOPClassUID": pydicom.uid.PositronEmissionTomographyImageStorage, "Modality": "PT", "Units": "BQML"}
    tags |= {"DecayCorrection": "START", "SeriesDate": "20240102", "SeriesTime": "110000", "PatientWeight": 70}
    tags |= {"PatientSize": 1.75, "PatientSex": "M", "RescaleSlope": 1, "RescaleIntercept": 0}
    tags["RadiopharmaceuticalInformationSequence"] = [item(**given | (drug or {}))]
    for z, path in enumerate(sorted(Path(ct_series(**tags | changes)).iterdir(), reverse=True)):
        edited(path, lambda data: [data.add_new(*element) for element in private], **(each(z) if each else {}))
    return "series"


def suv(seconds=3600):
    return solid() * 70e3 / (DOSE * 2 ** (-np.reshape(seconds, (-1, 1, 1)) / HALF_LIFE))


def beds(z):
    """Two positions of the bed. In 603 seconds the count rate is its mean after 300."""
    return {
        "AcquisitionTime": "110000" if z < 7 else "113000",
        "ActualFrameDuration": 603000,
        "FrameReferenceTime": 300000 if z < 7 else 2100000,
    }


SUVS = {
    "megabecquerels": lambda: (pet({"RadionuclideTotalDose": 350}), suv()),
    "grams": lambda: (pet(PatientWeight=70000), suv()),
    "at-injection": lambda: (pet(DecayCorrection="ADMIN"), suv(0)),
    "uncorrected": lambda: (pet(DecayCorrection="NONE", each=beds), suv([3900] * 7 + [5700] * 7)),
    "processed-later": lambda: (pet(SeriesTime="150000", each=beds), suv()),
    "ge-scan-time": lambda: (
        pet(SeriesTime="103000", private=[(0x00090011, "LO", "GEMS_PETD_01"), (0x0009110D, "DT", "20240102110000")]),
        suv(),
    ),
    "another-makers-tag": lambda: (pet(private=[(0x00090010, "LO", "A"), (0x0009100D, "DT", "20240102103000")]), suv()),
    "utc-offset": lambda: (
        pet({"RadiopharmaceuticalStartDateTime": "20240101233000-0930"}, TimezoneOffsetFromUTC="+0100"),
        suv(),
    ),
    "date-of-injection-alone": lambda: (pet({"RadiopharmaceuticalStartDateTime": "20240102000000"}), suv()),
    "philips-suv": lambda: (pet(Units="CNTS", private=[(0x70531000, "DS", "0.02")]), 0.02 * solid()),
    "philips-activity": lambda: (
        pet(Units="CNTS", private=[(0x70531000, "DS", "0"), (0x70531009, "DS", "3")]),
        3 * suv(),
    ),
    "lean-mass": lambda: (pet(Units="GML", SUVType="LBMJAMES128"), solid() / 56.52 * 70),
    "janmahasatian": lambda: (pet(Units="GML", SUVType="LBMJANMA", PatientSex="F"), solid() / 45.197 * 70),
    "ideal-weight": lambda: (pet(Units="GML", SUVType="IBW"), solid() / 72.38 * 70),
    "surface": lambda: (pet(Units="CM2ML"), solid() / 18481.0 * 70e3),
}

VALUES = {
    "monochrome1": lambda: inverted(False),
    "monochrome1-compressed": lambda: inverted(True),
    "modality-table": lambda: modality_table(-20, 110),
    "long-modality-table": lambda: modality_table(-3000, 65536),
    "real-world-table": real_world_table,
    "real-world-slope": real_world_slope,
    "padding": padded,
    "unused-bits": unused_bits,
    "enhanced-slopes": lambda: slope_of_each_frame(pydicom.uid.EnhancedCTImageStorage, True),
    "capture-slopes": lambda: slope_of_each_frame(pydicom.uid.MultiFrameGrayscaleWordSecondaryCaptureImageStorage),
    "dose": dose_grid,
    "floats": lambda: floats("<f4", "FloatPixelData"),
    "doubles": lambda: floats("<f8", "DoubleFloatPixelData"),
    "jpeg-ls-seven-bits": seven_bits,
    "high-throughput": high_throughput,
    "deflated": deflated,
    "imagej-signed": lambda: calibrated(words() + 33000, words() - 792.0, "", cf=0, c0=-33792, c1=1),
    "imagej-parabola": lambda: calibrated(picture(), 1 + 0.5 * words() ** 2, "nM", cf=1, c0=1, c1=0, c2=0.5),
    "imagej-power": lambda: calibrated(picture(), 2 * np.sqrt(words()), "OD", cf=5, c0=2, c1=0.5),
    "tiff-no-data": no_data,
    "metaimage": metaimage,
    "nrrd-units": lambda: (nrrd("a.nrrd", picture(), 'sample units: "ms"'), picture(), "ms"),
} | {f"pet-{name}": lambda make=make: (*make(), "SUVbw") for name, make in SUVS.items()}


def statistics(values, mask):
    inside = np.reshape(values, mask.shape)[mask > 0].astype(float)
    return [np.nanmean(inside), np.nanmin(inside), np.nanmax(inside), np.nanmedian(inside)]


def click(values):
    return (40, 33, 6)[: values.ndim]
