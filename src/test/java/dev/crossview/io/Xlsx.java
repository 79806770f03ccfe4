package dev.crossview.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the least of a workbook that is still one. */
final class Xlsx {
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    /** A number under a format: 1 is a date, and 2 pads to three digits. */
    record Styled(double value, int style) {}

    private Xlsx() {}

    /** The sheets are named Sheet1, Sheet2 and so on. A cell is a number, a styled number or a text. */
    static byte[] of(List<? extends List<? extends List<?>>> sheets) {
        return Texts.zip(parts(sheets));
    }

    static Map<String, String> parts(List<? extends List<? extends List<?>>> sheets) {
        Map<String, String> parts = new HashMap<>();
        StringBuilder names = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.size(); i++) {
            names.append("<sheet name='Sheet%d' sheetId='%d' r:id='r%d'/>".formatted(i, i, i));
            links.append("<Relationship Id='r%d' Target='worksheets/sheet%d.xml'/>".formatted(i, i));
            parts.put("xl/worksheets/sheet" + i + ".xml", sheet(sheets.get(i - 1)));
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPES + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPES + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                        + names + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts><cellXfs><xf numFmtId='0'/>"
                        + "<xf numFmtId='16'/><xf numFmtId='164'/></cellXfs></styleSheet>");
        return parts;
    }

    private static String sheet(List<? extends List<?>> rows) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        for (int row = 0; row < rows.size(); row++) {
            xml.append("<row r='").append(row + 1).append("'>");
            for (int column = 0; column < rows.get(row).size(); column++) {
                Object cell = rows.get(row).get(column);
                xml.append("<c r='").append((char) ('A' + column)).append(row + 1);
                if (cell instanceof Styled styled) {
                    xml.append("' s='")
                            .append(styled.style())
                            .append("'><v>")
                            .append(styled.value())
                            .append("</v></c>");
                } else if (cell instanceof Number) {
                    xml.append("'><v>").append(cell).append("</v></c>");
                } else {
                    xml.append("' t='inlineStr'><is><t>")
                            .append(Texts.xml(cell.toString()))
                            .append("</t></is></c>");
                }
            }
            xml.append("</row>");
        }
        return xml.append("</sheetData></worksheet>").toString();
    }
}
