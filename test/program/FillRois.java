// Prints the name, the plane and the pixels that ImageJ fills for each ROI in an archive, one to a line.
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.process.ByteProcessor;
import java.io.FileInputStream;
import java.io.PrintStream;
import java.util.zip.ZipInputStream;

public class FillRois {
  public static void main(String[] arguments) throws Exception {
    PrintStream out = new PrintStream(System.out, true, "UTF-8");
    ZipInputStream archive = new ZipInputStream(new FileInputStream(arguments[0]));
    while (archive.getNextEntry() != null) {
      Roi roi = RoiDecoder.openFromByteArray(archive.readAllBytes());
      ByteProcessor canvas = new ByteProcessor(Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
      canvas.setValue(1);
      canvas.fill(roi);
      StringBuilder pixels = new StringBuilder();
      for (byte value : (byte[]) canvas.getPixels()) {
        pixels.append(value);
      }
      out.println(roi.getName() + "\t" + roi.getPosition() + "\t" + pixels);
    }
  }
}
