Option Explicit
Option Private Module
' The plot of a block, as a chart of Excel's own. It has the name of its hidden sheet of workings.

Private Const GREY As Long = &H666666

Public Sub PmxlAddPlot(ByRef plot As Chart, ByVal corner As Range, ByVal across As Double, ByVal down As Double, ByVal plotName As String)
    Dim holder As ChartObject, i As Long
    Set holder = corner.Worksheet.ChartObjects.Add(corner.Left, corner.Top, across, down)
    holder.Name = plotName
    holder.Placement = xlMove
    Set plot = holder.Chart
    plot.ChartType = xlXYScatterLinesNoMarkers
    ' Excel may have filled the new chart from the selection.
    For i = plot.SeriesCollection.Count To 1 Step -1
        plot.SeriesCollection(i).Delete
    Next i
End Sub

Public Sub PmxlAddLine(ByVal plot As Chart, ByVal sheetName As String, ByVal nameAt As String, ByVal xAt As String, ByVal yAt As String, ByVal look As String, ByVal colour As Long)
    Dim drawn As Series, onSheet As String
    onSheet = "='" & sheetName & "'!"
    Set drawn = plot.SeriesCollection.NewSeries
    drawn.Values = onSheet & yAt
    drawn.XValues = onSheet & xAt
    drawn.Name = onSheet & nameAt
    If look = "points" Then
        drawn.ChartType = xlXYScatter
        drawn.MarkerStyle = xlMarkerStyleCircle
        drawn.MarkerSize = 5
        drawn.MarkerBackgroundColor = colour
        drawn.MarkerForegroundColor = colour
        Exit Sub
    End If
    drawn.MarkerStyle = xlMarkerStyleNone
    drawn.Format.Line.Visible = True
    drawn.Format.Line.ForeColor.RGB = colour
    drawn.Format.Line.Weight = IIf(look = "line", 1.75, 0.75)
    If look = "dashed" Then drawn.Format.Line.DashStyle = msoLineDash
    If look = "left" Then ShowName drawn.Points(1), xlLabelPositionLeft
    If look = "below" Then ShowName drawn.Points(1), xlLabelPositionBelow
End Sub

Private Sub ShowName(ByVal first As Point, ByVal side As Long)
    first.HasDataLabel = True
    first.DataLabel.ShowSeriesName = True
    first.DataLabel.ShowValue = False
    first.DataLabel.Position = side
    first.DataLabel.Font.Size = 9
    first.DataLabel.Font.Color = GREY
End Sub

Public Sub PmxlHideAxis(ByVal plot As Chart, ByVal which As Long, ByVal heading As String, ByVal low As Double, ByVal high As Double)
    Dim ruler As Axis
    Set ruler = plot.Axes(which)
    ruler.MinimumScale = low
    ruler.MaximumScale = high
    ruler.HasMajorGridlines = False
    ruler.MajorTickMark = xlTickMarkNone
    ruler.TickLabelPosition = xlTickLabelPositionNone
    ruler.Format.Line.Visible = False
    ruler.HasTitle = True
    ruler.AxisTitle.Text = heading
    ruler.AxisTitle.Font.Color = GREY
End Sub

Public Sub PmxlFinishPlot(ByVal plot As Chart, ByVal heading As String)
    plot.HasLegend = False
    plot.HasTitle = True
    plot.ChartTitle.Text = heading
    plot.ChartTitle.Font.Size = 11
    plot.ChartTitle.Font.Color = GREY
End Sub

' An earlier fit's plot on these cells goes, with its workings.
Public Sub PmxlRemovePlots(ByVal block As Range)
    Dim holder As ChartObject, plotName As String, i As Long
    For i = block.Worksheet.ChartObjects.Count To 1 Step -1
        Set holder = block.Worksheet.ChartObjects(i)
        plotName = holder.Name
        If plotName Like PMXL_PLOT_STEM & "#*" Then
            If Not Application.Intersect(holder.TopLeftCell, block) Is Nothing Then
                holder.Delete
                RemoveSheet block.Worksheet.Parent, plotName
            End If
        End If
    Next i
End Sub

' The user may have removed it already.
Private Sub RemoveSheet(ByVal book As Workbook, ByVal sheetName As String)
    On Error Resume Next
    Application.DisplayAlerts = False
    book.Worksheets(sheetName).Delete
    Application.DisplayAlerts = True
    Err.Clear
End Sub
