Option Explicit
Option Private Module
' Draws the block in a reply: its cells, their formats and its plot. records.py lays the records out.

Private Const BLOCK_ROWS As Long = 3
Private Const BLOCK_COLUMNS As Long = 4
Private Const FIRST_RECORD As Long = 5
Private Const RECORD_LENGTH As Long = 10
Private Const RULE As Long = &HE4DED9

Public Sub PmxlWriteBeside(ByVal source As Range, ByRef reply As Variant)
    Dim block As Range
    If source.Worksheet.ProtectContents Or source.Worksheet.Parent.ProtectStructure Then
        Err.Raise PMXL_ERROR, "pmxl", "The sheet or the workbook is protected. Unprotect it on the Review tab, and try again."
    End If
    Set block = BlockAfter(source, source.Row, reply)
    If Application.WorksheetFunction.CountA(block) > 0 Then
        Select Case MsgBox("The cells " & block.Address(False, False) & " are not empty. Replace them?" & vbLf & vbLf & _
                "No writes to the empty columns further right.", vbYesNoCancel + vbQuestion + vbDefaultButton2, "pmxl")
            Case vbNo
                Set block = BlockAfter(source.Worksheet.UsedRange, source.Row, reply)
            Case vbCancel
                Exit Sub
        End Select
    End If
    ' Formats go too: a cell formatted as Text would keep a formula as text.
    block.Clear
    PmxlRemovePlots block
    DrawRecords block, reply
    Application.Goto block.Cells(1, 1)
End Sub

' The reply's block, one empty column to the right of these cells.
Private Function BlockAfter(ByVal taken As Range, ByVal topRow As Long, ByRef reply As Variant) As Range
    Dim area As Range, firstFree As Long
    For Each area In taken.Areas
        If area.Column + area.Columns.Count > firstFree Then firstFree = area.Column + area.Columns.Count
    Next area
    Set BlockAfter = taken.Worksheet.Cells(topRow, firstFree + 1).Resize(reply(BLOCK_ROWS), reply(BLOCK_COLUMNS))
End Function

Private Sub DrawRecords(ByVal block As Range, ByRef reply As Variant)
    Dim book As Workbook, workings As Worksheet, plot As Chart, i As Long
    Set book = block.Worksheet.Parent
    For i = FIRST_RECORD To UBound(reply) Step RECORD_LENGTH
        Select Case reply(i)
            Case "width"
                If block.Cells(1, reply(i + 1)).ColumnWidth < reply(i + 2) Then block.Cells(1, reply(i + 1)).ColumnWidth = reply(i + 2)
            Case "sheet"
                Set workings = book.Worksheets.Add(After:=book.Sheets(book.Sheets.Count))
                workings.Name = reply(i + 1)
                workings.Visible = xlSheetHidden
                block.Worksheet.Activate
            Case "working"
                WriteEntry PartOf(workings.Cells(1, 1), reply, i), reply(i + 5), reply(i + 6), False
            Case "entry"
                WriteEntry PartOf(block, reply, i), reply(i + 5), reply(i + 6), PmxlSpills(block.Cells(1, 1))
            Case "format"
                SetFormat PartOf(block, reply, i), reply(i + 5), reply(i + 6), reply(i + 7), reply(i + 8), reply(i + 9)
            Case "plot"
                PmxlAddPlot plot, block.Cells(reply(i + 1), reply(i + 2)), reply(i + 3), reply(i + 4), workings.Name
            Case "line"
                PmxlAddLine plot, workings.Name, reply(i + 1), reply(i + 2), reply(i + 3), reply(i + 4), reply(i + 5)
            Case "axis"
                PmxlHideAxis plot, reply(i + 1), reply(i + 2), reply(i + 3), reply(i + 4)
            Case "title"
                PmxlFinishPlot plot, reply(i + 1)
        End Select
    Next i
End Sub

Private Function PartOf(ByVal corner As Range, ByRef reply As Variant, ByVal i As Long) As Range
    Set PartOf = corner.Cells(reply(i + 1), reply(i + 2)).Resize(reply(i + 3), reply(i + 4))
End Function

' The part is an Object, because Excel before 2021 has no Formula2 and would not compile it.
Private Sub WriteEntry(ByVal part As Object, ByVal content As Variant, ByVal isTable As Boolean, ByVal spills As Boolean)
    If Left$(CStr(content), 1) <> "=" Then
        part.Value2 = content
    ElseIf Not isTable Then
        part.Formula = content
    ElseIf spills Then
        part.Cells(1, 1).Formula2 = content
    Else
        part.FormulaArray = content
    End If
End Sub

Private Sub SetFormat(ByVal part As Range, ByVal numberCode As String, ByVal ink As Long, ByVal shade As Long, ByVal isBold As Boolean, ByVal layout As String)
    part.NumberFormat = numberCode
    part.Font.Color = ink
    part.Font.Bold = isBold
    If shade >= 0 Then part.Interior.Color = shade
    If layout = "ruled" Or layout = "right" Then
        part.Borders(xlEdgeBottom).Color = RULE
        If part.Rows.Count > 1 Then part.Borders(xlInsideHorizontal).Color = RULE
    End If
    If layout = "right" Then part.HorizontalAlignment = xlRight
    If layout = "paragraph" Then
        part.Merge
        part.WrapText = True
        part.VerticalAlignment = xlTop
        part.IndentLevel = 1
    End If
End Sub

Public Function PmxlSpills(ByVal cell As Object) As Boolean
    On Error GoTo older
    PmxlSpills = (Len(cell.Formula2) >= 0)
older:
End Function
